use embassy_rp::gpio::{Level, OutputOpenDrain};
use embassy_rp::i2c::{AbortReason, Blocking, Config, Error, I2c, SclPin, SdaPin};
use embassy_rp::{Peri, pac, peripherals::I2C0};
use embedded_hal::i2c::{ErrorType, Operation};
use pavu_desk_logic::clear_i2c_bus;

use crate::delay::SpinDelay;

/// I2C0. The HAL has no time-out, so a transfer starts only on an idle bus. A line that sticks in the
/// middle of one is left to the watchdog.
pub struct RecoveringBus<Scl: SclPin<I2C0>, Sda: SdaPin<I2C0>> {
    peripheral: Peri<'static, I2C0>,
    scl: Peri<'static, Scl>,
    sda: Peri<'static, Sda>,
    driver: Option<I2c<'static, I2C0, Blocking>>,
}

impl<Scl: SclPin<I2C0>, Sda: SdaPin<I2C0>> RecoveringBus<Scl, Sda> {
    pub fn new(peripheral: Peri<'static, I2C0>, scl: Peri<'static, Scl>, sda: Peri<'static, Sda>) -> Self {
        Self { peripheral, scl, sda, driver: None }
    }

    fn is_idle(&self) -> bool {
        let lines = 1 << self.scl.pin() | 1 << self.sda.pin();
        pac::SIO.gpio_in(0).read() & lines == lines
    }

    #[allow(unsafe_code)]
    fn start(&mut self) -> I2c<'static, I2C0, Blocking> {
        let scl = OutputOpenDrain::new(self.scl.reborrow(), Level::High);
        clear_i2c_bus(scl, OutputOpenDrain::new(self.sda.reborrow(), Level::High), SpinDelay);
        // SAFETY: there is no other driver, and the originals are used only while there is none.
        let (peripheral, scl, sda) = unsafe {
            (self.peripheral.clone_unchecked(), self.scl.clone_unchecked(), self.sda.clone_unchecked())
        };
        I2c::new_blocking(peripheral, scl, sda, Config::default())
    }

    fn attempt(
        &mut self,
        transfer: impl FnOnce(&mut I2c<I2C0, Blocking>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let mut driver = self.driver.take().unwrap_or_else(|| self.start());
        if !self.is_idle() {
            return Err(Error::Abort(AbortReason::ArbitrationLoss));
        }
        transfer(&mut driver)?;
        self.driver = Some(driver);
        Ok(())
    }
}

impl<Scl: SclPin<I2C0>, Sda: SdaPin<I2C0>> ErrorType for RecoveringBus<Scl, Sda> {
    type Error = Error;
}

impl<Scl: SclPin<I2C0>, Sda: SdaPin<I2C0>> embedded_hal::i2c::I2c for RecoveringBus<Scl, Sda> {
    fn transaction(&mut self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), Error> {
        self.attempt(|driver| embedded_hal::i2c::I2c::transaction(driver, address, operations))
    }
}

use embassy_stm32::gpio::{Level, OutputOpenDrain, Speed};
use embassy_stm32::i2c::{Config, Error, I2c, Master, SclPin, SdaPin};
use embassy_stm32::{Peri, mode::Blocking, peripherals::I2C1, time::khz};
use embassy_time::Duration;
use embedded_hal::i2c::{ErrorType, Operation};
use pavu_desk_logic::clear_i2c_bus;

use crate::clocks::SpinDelay;

/// The longest transfer takes 0.4 ms.
const TIMEOUT: Duration = Duration::from_micros(800);

type Driver = I2c<'static, Blocking, Master>;

/// I2C1, started afresh on a cleared bus after each error.
pub struct RecoveringBus<Scl: SclPin<I2C1>, Sda: SdaPin<I2C1>> {
    peripheral: Peri<'static, I2C1>,
    scl: Peri<'static, Scl>,
    sda: Peri<'static, Sda>,
    driver: Option<Driver>,
}

impl<Scl: SclPin<I2C1>, Sda: SdaPin<I2C1>> RecoveringBus<Scl, Sda> {
    pub fn new(peripheral: Peri<'static, I2C1>, scl: Peri<'static, Scl>, sda: Peri<'static, Sda>) -> Self {
        Self { peripheral, scl, sda, driver: None }
    }

    fn clear_bus(&mut self) {
        let scl = OutputOpenDrain::new(self.scl.reborrow(), Level::High, Speed::Low);
        let sda = OutputOpenDrain::new(self.sda.reborrow(), Level::High, Speed::Low);
        clear_i2c_bus(scl, sda, SpinDelay);
    }

    #[allow(unsafe_code)]
    fn attempt(&mut self, transfer: impl FnOnce(&mut Driver) -> Result<(), Error>) -> Result<(), Error> {
        let mut driver = self.driver.take().unwrap_or_else(|| {
            self.clear_bus();
            let mut config = Config::default();
            (config.frequency, config.timeout) = (khz(100), TIMEOUT);
            // SAFETY: there is no other driver, and `clear_bus` uses the originals only while there is none.
            let (peripheral, scl, sda) = unsafe {
                (self.peripheral.clone_unchecked(), self.scl.clone_unchecked(), self.sda.clone_unchecked())
            };
            I2c::new_blocking(peripheral, scl, sda, config)
        });
        transfer(&mut driver)?;
        self.driver = Some(driver);
        Ok(())
    }
}

impl<Scl: SclPin<I2C1>, Sda: SdaPin<I2C1>> ErrorType for RecoveringBus<Scl, Sda> {
    type Error = Error;
}

impl<Scl: SclPin<I2C1>, Sda: SdaPin<I2C1>> embedded_hal::i2c::I2c for RecoveringBus<Scl, Sda> {
    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), Error> {
        self.attempt(|driver| driver.blocking_write(address, bytes))
    }

    fn write_read(&mut self, address: u8, bytes: &[u8], reply: &mut [u8]) -> Result<(), Error> {
        self.attempt(|driver| driver.blocking_write_read(address, bytes, reply))
    }

    fn transaction(&mut self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), Error> {
        self.attempt(|driver| driver.blocking_transaction(address, operations))
    }
}

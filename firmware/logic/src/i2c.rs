use core::cell::{Cell, RefCell};
use core::convert::Infallible;

use embassy_time::{Duration, Instant, Timer};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::i2c::I2c;
use embedded_hal_bus::i2c::RefCellDevice;
use port_expander::{Pca9536, Pca9555, dev};

use crate::latest::Latest;
use crate::wiring::{PCA9536_ADDRESS, PCA9555_STRAPS};

/// The expanders' drivers block for up to a millisecond. One call in this time leaves room for the faders.
const TURN: Duration = Duration::from_millis(2);
const PCA9536_OUTPUT_REGISTER: u8 = 1;
const HALF_CLOCK_US: u32 = 5;

/// The "bus clear" of the I2C specification, on open-drain pins. A chip that was cut off in mid-byte, by a
/// glitch or by our restart, holds SDA low for up to nine clocks.
pub fn clear_i2c_bus(
    mut scl: impl OutputPin<Error = Infallible>,
    mut sda: impl InputPin<Error = Infallible>,
    mut delay: impl DelayNs,
) {
    for _ in (0..9).take_while(|_| sda.is_low() == Ok(true)) {
        for level in [false, true] {
            let Ok(()) = scl.set_state(level.into());
            delay.delay_us(HALF_CLOCK_US);
        }
    }
}

type Device<'a, I> = RefCellDevice<'a, I>;

pub struct SharedBus<I> {
    bus: RefCell<I>,
    next_turn: Cell<Instant>,
    /// Counts the spells in which the buttons could not be read. The expanders may have lost power in each.
    pub outages: Latest<u8>,
}

impl<I: I2c> SharedBus<I> {
    pub fn new(bus: I) -> Self {
        Self { bus: RefCell::new(bus), next_turn: Cell::new(Instant::MIN), outages: Latest::default() }
    }

    /// Await this before each call to a driver.
    pub async fn turn(&self) {
        let at = self.next_turn.get().max(Instant::now());
        self.next_turn.set(at + TURN);
        Timer::at(at).await;
    }

    pub fn pca9555(&self) -> Pca9555<RefCell<dev::pca9555::Driver<Device<'_, I>>>> {
        let [a0, a1, a2] = PCA9555_STRAPS;
        Pca9555::new(Device::new(&self.bus), a0, a1, a2)
    }

    /// This driver skips writes that it thinks change nothing, so the chip is first put in the state that
    /// a new driver assumes: every output high.
    pub fn pca9536(&self) -> Option<Pca9536<RefCell<dev::pca9536::Driver<Device<'_, I>>>>> {
        self.bus.borrow_mut().write(PCA9536_ADDRESS, &[PCA9536_OUTPUT_REGISTER, 0xff]).ok()?;
        Some(Pca9536::new(Device::new(&self.bus)))
    }
}

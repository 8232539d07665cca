//! What the logic needs from a board.

use core::convert::Infallible;

use embassy_usb::driver::Driver;
use embedded_hal::{delay::DelayNs, digital::OutputPin, i2c::I2c, pwm::SetDutyCycle};
use embedded_hal_async::{digital::Wait, spi::SpiDevice};
use embedded_storage::nor_flash::NorFlash;
use pavu_desk_protocol::{APP_CHANNELS, Channel};

use crate::bar::Bar;
use crate::wiring::Screen;

pub trait Board {
    /// The product string, from which a host tells the boards apart.
    const NAME: &str;
    const SCREEN: Screen;
    /// Restarts as a drive that takes new firmware, on a board that can.
    const START_UPDATE: Option<fn()>;

    type Adc: FaderAdc;
    type Power: Power;
    /// Its last page holds the faders' ends.
    type Flash: NorFlash;
    /// A transfer, failed or not, must end within about a millisecond: it blocks every task.
    type I2c: I2c;
    type Interrupt: Wait<Error = Infallible>;
    type Pin: OutputPin<Error = Infallible>;
    type Delay: DelayNs;
    /// The duty cycle is the share of time that the LED is lit.
    type LevelPwm: SetDutyCycle<Error = Infallible>;
    type BacklightPwm: SetDutyCycle<Error = Infallible>;
    type Spi: SpiDevice;
    type Usb: for<'d> UsbPort<'d>;
}

pub struct Parts<B: Board> {
    pub adc: B::Adc,
    pub power: B::Power,
    pub flash: B::Flash,
    pub i2c: B::I2c,
    pub button_interrupt: B::Interrupt,
    pub levels: [B::LevelPwm; APP_CHANNELS],
    pub bar: Bar<B::Pin, B::Delay>,
    pub lcd: Lcd<B>,
    pub usb: B::Usb,
    pub serial_number: &'static str,
}

pub struct Lcd<B: Board> {
    pub spi: B::Spi,
    pub data_command: B::Pin,
    pub reset: B::Pin,
    pub backlight: B::BacklightPwm,
}

pub trait FaderAdc {
    /// One 12-bit conversion, which takes a few microseconds.
    fn sample(&mut self, channel: Channel) -> u16;
}

pub trait Power {
    fn pet_watchdog(&mut self);

    /// Stops every task, and draws as little as it can without the watchdog biting. It may return early.
    fn sleep_while_suspended(&mut self);
}

/// `EndpointIn::write` only leaves a packet in the endpoint. These follow it from there.
pub trait UsbPort<'d>: Driver<'d> {
    /// Waits until the endpoint can take a packet.
    fn collected(endpoint: &mut Self::EndpointIn) -> impl Future<Output = ()>;

    /// Takes back the packet, if it is still there.
    fn withdraw(endpoint: &mut Self::EndpointIn);
}

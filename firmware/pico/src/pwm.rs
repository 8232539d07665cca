use core::convert::Infallible;

use embassy_rp::pac::{self, pads::vals::Drive};
use embassy_rp::pwm::{Config, PwmOutput};
use embedded_hal::pwm::{ErrorType, SetDutyCycle};

/// 125 MHz, divided by 2 and by this, is 1 kHz.
const STEPS: u16 = 62_500;

pub fn config(is_active_high: [bool; 2]) -> Config {
    let mut config = Config::default();
    (config.divider, config.top) = (2.into(), STEPS - 1);
    [config.invert_a, config.invert_b] = is_active_high.map(|is_high| !is_high);
    config
}

/// A level LED takes up to 6.4 mA, and a pin is set for 4. Call it once the HAL has set the pin up.
pub fn strengthen(pin: u8) {
    pac::PADS_BANK0.gpio(pin.into()).modify(|pad| pad.set_drive(Drive::_8M_A));
}

pub struct Led(PwmOutput<'static>);

impl Led {
    /// Takes a half of `Pwm::split`, which must have been given a pin.
    pub fn new(output: Option<PwmOutput<'static>>) -> Self {
        Self(output.unwrap())
    }
}

impl ErrorType for Led {
    type Error = Infallible;
}

impl SetDutyCycle for Led {
    fn max_duty_cycle(&self) -> u16 {
        self.0.max_duty_cycle()
    }

    fn set_duty_cycle(&mut self, duty: u16) -> Result<(), Infallible> {
        // Only a duty above the maximum fails, and the trait forbids that.
        let _ = self.0.set_duty_cycle(duty);
        Ok(())
    }
}

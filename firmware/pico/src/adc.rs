use embassy_rp::adc::{self, Adc, Blocking};
use embassy_rp::gpio::Output;
use embedded_hal::delay::DelayNs;
use pavu_desk_logic::FaderAdc;
use pavu_desk_protocol::{CHANNELS, Channel};

use crate::delay::SpinDelay;

const SETTLE_US: u32 = 5;

/// Five faders on one ADC pin, behind a 74HC4051.
pub struct Faders {
    pub adc: Adc<'static, Blocking>,
    pub common: adc::Channel<'static>,
    /// From the low bit.
    pub selects: [Output<'static>; 3],
    /// The multiplexer's input for each channel.
    pub inputs: [u8; CHANNELS],
    pub selected: Option<Channel>,
}

impl FaderAdc for Faders {
    fn sample(&mut self, channel: Channel) -> u16 {
        if self.selected.replace(channel) != Some(channel) {
            for (bit, select) in self.selects.iter_mut().enumerate() {
                select.set_level((self.inputs[channel.index()] >> bit & 1 == 1).into());
            }
            SpinDelay.delay_us(SETTLE_US);
        }
        // A conversion that does not settle is rare, and is to be discarded (RP2040 datasheet, 4.9.2).
        loop {
            if let Ok(reading) = self.adc.blocking_read(&mut self.common) {
                return reading;
            }
        }
    }
}

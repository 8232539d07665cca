use embedded_hal::delay::DelayNs;

const CORE_MHZ: u32 = 125;

/// For waits shorter than it takes to read the timer.
pub struct SpinDelay;

impl DelayNs for SpinDelay {
    fn delay_ns(&mut self, ns: u32) {
        cortex_m::asm::delay(ns.div_ceil(1000) * CORE_MHZ);
    }
}

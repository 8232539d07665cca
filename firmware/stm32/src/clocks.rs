use embassy_stm32::time::mhz;
use embassy_stm32::{pac, rcc};
use embedded_hal::delay::DelayNs;

const CORE_MHZ: u32 = 48;

/// For waits shorter than it takes to read the timer.
pub struct SpinDelay;

impl DelayNs for SpinDelay {
    fn delay_ns(&mut self, ns: u32) {
        cortex_m::asm::delay(ns.div_ceil(1000) * CORE_MHZ);
    }
}

/// The HAL would wait too, but only after it has let every pin float.
pub fn wait_for_source() {
    pac::RCC.cr().modify(|control| control.set_hsebyp(true));
    pac::RCC.cr().modify(|control| control.set_hseon(true));
    while !pac::RCC.cr().read().hserdy() {}
}

pub fn switch_core_to(source: rcc::Sysclk) {
    pac::RCC.cfgr().modify(|setting| setting.set_sw(source));
    while pac::RCC.cfgr().read().sws() != source {}
}

pub fn config() -> embassy_stm32::Config {
    let mut config = embassy_stm32::Config::default();
    // The Discovery has no crystal of its own: the ST-LINK supplies 8 MHz. USB needs that accuracy.
    config.rcc.hse = Some(rcc::Hse { freq: mhz(8), mode: rcc::HseMode::Bypass });
    config.rcc.pll =
        Some(rcc::Pll { src: rcc::PllSource::HSE, prediv: rcc::PllPreDiv::DIV1, mul: rcc::PllMul::MUL6 });
    config.rcc.sys = rcc::Sysclk::PLL1_P;
    config.rcc.apb1_pre = rcc::APBPrescaler::DIV2;
    // The HAL's default sets CKMODE before it enables and resets the ADC, which then has no clock.
    config.rcc.adc = rcc::AdcClockSource::Pll(rcc::AdcPllPrescaler::DIV1);
    config
}

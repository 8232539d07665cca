use embassy_rp::pac::{self, clocks::vals::ClkSysCtrlSrc};
use embassy_rp::{Peri, peripherals::WATCHDOG, watchdog::Watchdog};
use embassy_time::Duration;

use crate::usb;

/// An erase of the Pico's flash may take 400 ms.
const WATCHDOG_TIME: Duration = Duration::from_secs(1);
/// The ring oscillator's usual rate. The HAL sets the tick again once the crystal runs.
const FIRST_CLOCK_MHZ: u8 = 6;

pub struct Power(Watchdog);

impl Power {
    pub fn start_watchdog(peripheral: Peri<'static, WATCHDOG>) -> Self {
        let mut watchdog = Watchdog::new(peripheral);
        watchdog.enable_tick_generation(FIRST_CLOCK_MHZ);
        watchdog.start(WATCHDOG_TIME);
        Self(watchdog)
    }
}

fn switch_core_to(source: ClkSysCtrlSrc) {
    pac::CLOCKS.clk_sys_ctrl().modify(|control| control.set_src(source));
    while pac::CLOCKS.clk_sys_selected().read() != 1 << source as u32 {}
}

fn stop_system_pll() {
    pac::PLL_SYS.pwr().modify(|power| {
        power.set_pd(true);
        power.set_vcopd(true);
        power.set_postdivpd(true);
    });
}

fn start_system_pll() {
    pac::PLL_SYS.pwr().modify(|power| {
        power.set_pd(false);
        power.set_vcopd(false);
    });
    while !pac::PLL_SYS.cs().read().lock() {}
    pac::PLL_SYS.pwr().modify(|power| power.set_postdivpd(false));
}

impl pavu_desk_logic::Power for Power {
    fn pet_watchdog(&mut self) {
        self.0.feed(WATCHDOG_TIME);
    }

    /// The core sleeps on the crystal's 12 MHz. USB keeps its own PLL, and its interrupt ends the sleep.
    fn sleep_while_suspended(&mut self) {
        switch_core_to(ClkSysCtrlSrc::CLK_REF);
        stop_system_pll();
        self.0.stop();
        while !usb::has_woken() {
            cortex_m::asm::wfe();
        }
        self.0.start(WATCHDOG_TIME);
        start_system_pll();
        switch_core_to(ClkSysCtrlSrc::CLKSRC_CLK_SYS_AUX);
    }
}

/// The boot ROM then shows the flash as a USB drive. It restarts through the watchdog, which it sets up anew.
pub fn start_update() {
    embassy_rp::rom_data::reset_to_usb_boot(0, 0);
}

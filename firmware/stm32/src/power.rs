use embassy_stm32::wdg::IndependentWatchdog;
use embassy_stm32::{Peri, pac, peripherals::IWDG, rcc::Sysclk};

use crate::{clocks, usb};

const WATCHDOG_US: u32 = 500_000;

pub struct Power(IndependentWatchdog<'static, IWDG>);

impl Power {
    pub fn start_watchdog(peripheral: Peri<'static, IWDG>) -> Self {
        let mut watchdog = IndependentWatchdog::new(peripheral, WATCHDOG_US);
        // It must not bite while a debugger has stopped the core, as when flashing.
        pac::DBGMCU.apb1fzr().modify(|freeze| freeze.set_iwdg(true));
        watchdog.unleash();
        watchdog.pet();
        Self(watchdog)
    }
}

/// The Discovery's own LEDs on these pins light when the panel's are off. On a floating pin neither does.
fn drive_level_pins(is_driven: bool) {
    pac::TIM1.bdtr().modify(|outputs| outputs.set_moe(is_driven));
}

impl pavu_desk_logic::Power for Power {
    fn pet_watchdog(&mut self) {
        self.0.pet();
    }

    /// The watchdog cannot be stopped. The time base, six times slower on this clock, still interrupts
    /// every 200 ms. The PLL stays on for USB, whose ordinary interrupt then ends the sleep.
    fn sleep_while_suspended(&mut self) {
        drive_level_pins(false);
        clocks::switch_core_to(Sysclk::HSI);
        while usb::is_suspended() {
            cortex_m::asm::wfe();
            self.0.pet();
        }
        clocks::switch_core_to(Sysclk::PLL1_P);
        drive_level_pins(true);
    }
}

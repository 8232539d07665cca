//! The watchdog, and the processor's sleep while the bus is suspended.

use embassy_time::{Duration, Timer};

use crate::board::Power;
use crate::shared::Shared;

const PET_EVERY: Duration = Duration::from_millis(20);

/// Any task that stops yielding also stops this one, and so lets the watchdog bite.
pub async fn run(mut power: impl Power, shared: &Shared<'_>) {
    loop {
        power.pet_watchdog();
        // The LCD takes longer to fall asleep than any light takes to go out.
        if shared.is_suspended.get() && shared.is_lcd_asleep.get() {
            power.sleep_while_suspended();
        }
        Timer::after(PET_EVERY).await;
    }
}

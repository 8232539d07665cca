//! The LCD and its backlight.

use embassy_futures::select::select;
use embassy_time::{Delay, Duration, Timer, with_timeout};
use embedded_hal::{digital::OutputPin, pwm::SetDutyCycle};
use embedded_hal_async::delay::DelayNs;
use lcd_async::dcs::SetAddressMode;
use lcd_async::interface::{Interface, SpiInterface};
use lcd_async::models::{Model, ModelInitError, ST7789};
use lcd_async::options::{ColorInversion, ModelOptions};
use lcd_async::{Builder, Display};
use pavu_desk_protocol::{APP_CHANNELS, ICON_SIDE};

use crate::board::{Board, Lcd};
use crate::numerals;
use crate::shared::{Lights, Shared};

const SIDE: u16 = 240;
/// The controller has 320 rows. Turned round by `LCMCTRL`, the glass shows the last 240.
const FIRST_ROW: u16 = 80;
const RETRY_AFTER: Duration = Duration::from_millis(100);
/// Falling asleep and waking take 120 ms each, which a short suspend is not worth.
const SLEEP_AFTER: Duration = Duration::from_millis(50);

const BAND_ROWS: u16 = 5;
static BLACK_BAND: [u8; 2 * (SIDE * BAND_ROWS) as usize] = [0; 2 * (SIDE * BAND_ROWS) as usize];

const PANEL_REGISTERS: [(u8, &[u8]); 11] = [
    (0xb2, &[0x0c, 0x0c, 0x00, 0x33, 0x33]), // PORCTRL
    (0xb7, &[0x35]),                         // GCTRL
    (0xbb, &[0x19]),                         // VCOMS
    (0xc0, &[0x60]),                         // LCMCTRL
    (0xc2, &[0x01]),                         // VDVVRHEN
    (0xc3, &[0x12]),                         // VRHS
    (0xc4, &[0x20]),                         // VDVS
    (0xc6, &[0x0f]),                         // FRCTRL2
    (0xd0, &[0xa4, 0xa1]),                   // PWCTRL1
    // PVGAMCTRL and NVGAMCTRL
    (0xe0, &[0xd0, 0x04, 0x0d, 0x11, 0x13, 0x2b, 0x3f, 0x54, 0x4c, 0x18, 0x0d, 0x0b, 0x1f, 0x23]),
    (0xe1, &[0xd0, 0x04, 0x0c, 0x11, 0x13, 0x2c, 0x3f, 0x44, 0x51, 0x2f, 0x1f, 0x1f, 0x20, 0x23]),
];

/// Waveshare's 1.3 inch module: an ST7789 with voltages and gamma for its glass.
struct Module;

impl Model for Module {
    type ColorFormat = <ST7789 as Model>::ColorFormat;
    const FRAMEBUFFER_SIZE: (u16, u16) = ST7789::FRAMEBUFFER_SIZE;
    const RESET_DURATION: u32 = 10_000;

    async fn init<D: DelayNs, I: Interface>(
        &mut self,
        interface: &mut I,
        delay: &mut D,
        options: &ModelOptions,
    ) -> Result<SetAddressMode, ModelInitError<I::Error>> {
        let address_mode = ST7789.init(interface, delay, options).await?;
        for (register, values) in PANEL_REGISTERS {
            interface.send_command(register, values).await?;
        }
        Ok(address_mode)
    }
}

async fn erase_square(
    display: &mut Display<impl Interface<Word = u8>, Module, impl OutputPin>,
    (x, y): (u16, u16),
    side: u16,
) -> Option<()> {
    let band = &BLACK_BAND[..2 * usize::from(side * BAND_ROWS)];
    for row in (y..y + side).step_by(BAND_ROWS.into()) {
        display.show_raw_data(x, row, side, BAND_ROWS, band).await.ok()?;
    }
    Some(())
}

async fn draw_number(
    display: &mut Display<impl Interface<Word = u8>, Module, impl OutputPin>,
    slot: usize,
    (x, y): (u16, u16),
) -> Option<()> {
    let (width, height) = (numerals::WIDTH as u16, numerals::DOT_HEIGHT as u16);
    for (row, band) in (y..).step_by(height.into()).zip(numerals::bands(slot)) {
        display.show_raw_data(x, row, width, height, &band).await.ok()?;
    }
    Some(())
}

/// The controller keeps its picture while it sleeps.
async fn sleep_while_hidden(
    display: &mut Display<impl Interface<Word = u8>, Module, impl OutputPin>,
    shared: &Shared<'_>,
) -> Option<()> {
    let shown = || shared.lights.until(|lights| !lights.is_hidden);
    if with_timeout(SLEEP_AFTER, shown()).await.is_ok() {
        return Some(());
    }
    display.sleep(&mut Delay).await.ok()?;
    shared.is_lcd_asleep.set(true);
    shown().await;
    shared.is_lcd_asleep.set(false);
    display.wake(&mut Delay).await.ok()
}

/// Starts the LCD and keeps it up to date. Returns only after an error.
async fn drive<B: Board>(lcd: &mut Lcd<B>, shared: &Shared<'_>) -> Option<()> {
    let mut display = Builder::new(Module, SpiInterface::new(&mut lcd.spi, &mut lcd.data_command))
        .reset_pin(&mut lcd.reset)
        .display_size(SIDE, SIDE)
        .display_offset(0, FIRST_ROW)
        .invert_colors(ColorInversion::Inverted)
        .init(&mut Delay)
        .await
        .ok()?;
    erase_square(&mut display, (0, 0), SIDE).await?;
    for (slot, corner) in B::SCREEN.numbers.into_iter().flatten().enumerate() {
        draw_number(&mut display, slot, corner).await?;
    }

    let mut drawn = [false; APP_CHANNELS];
    loop {
        let slots = shared.icons.slots.get();
        let wanted = |lights: Lights| (lights.visible().backlight, lights.is_hidden);
        let (backlight, is_hidden) = wanted(shared.lights.get());
        let brightness = backlight.unwrap_or(if drawn.contains(&true) { u8::MAX } else { 0 });
        let Ok(()) = lcd.backlight.set_duty_cycle_fraction(brightness.into(), u8::MAX.into());

        if let Some(slot) = slots.to_draw {
            if slots.occupied[slot] {
                let (x, y) = B::SCREEN.icons[slot];
                let pixels = shared.icons.buffer.lock().await;
                display.show_raw_data(x, y, ICON_SIDE, ICON_SIDE, &pixels[..]).await.ok()?;
                drawn[slot] = true;
            }
            shared.icons.slots.update(|slots| slots.to_draw = None);
        } else if let Some(slot) = (0..APP_CHANNELS).find(|&slot| drawn[slot] && !slots.occupied[slot]) {
            erase_square(&mut display, B::SCREEN.icons[slot], ICON_SIDE).await?;
            drawn[slot] = false;
        } else if is_hidden {
            sleep_while_hidden(&mut display, shared).await?;
        } else {
            let dimming = shared.lights.until(|lights| wanted(lights) != (backlight, is_hidden));
            select(shared.icons.slots.differs_from(slots), dimming).await;
        }
    }
}

pub async fn run<B: Board>(mut lcd: Lcd<B>, shared: &Shared<'_>) {
    loop {
        let Ok(()) = lcd.backlight.set_duty_cycle_fully_off();
        drive(&mut lcd, shared).await;
        Timer::after(RETRY_AFTER).await;
    }
}

//! Pavu Desk on the Raspberry Pi Pico: clocks, pins and drivers. All behaviour is in the logic crate.
#![no_std]
#![no_main]

mod adc;
mod delay;
mod i2c;
mod power;
mod pwm;
mod usb;

use embassy_executor::Spawner;
use embassy_rp::flash::{self, Flash};
use embassy_rp::gpio::{Input, Level, Output, Pin, Pull};
use embassy_rp::peripherals::{DMA_CH0, FLASH, SPI1, USB, WATCHDOG};
use embassy_rp::pwm::Pwm;
use embassy_rp::spi::{self, Spi};
use embassy_rp::{bind_interrupts, dma, watchdog::Watchdog};
use embedded_hal_bus::spi::{ExclusiveDevice, NoDelay};
use pavu_desk_logic::{Bar, Board, Lcd, Mended, NUMBERED_SCREEN, Parts, Screen};
use pavu_desk_protocol::ICON_BYTES;
use static_cell::ConstStaticCell;

use delay::SpinDelay;

// `pin!` and `is_active_high!`, which take the signal names of schemas/wiring.json, and `FADER_INPUTS`.
include!(concat!(env!("OUT_DIR"), "/wiring.rs"));

const FLASH_BYTES: usize = 2 * 1024 * 1024;
const SPI_HZ: u32 = 12_500_000;

bind_interrupts!(struct Irqs {
    DMA_IRQ_0 => dma::InterruptHandler<DMA_CH0>;
    USBCTRL_IRQ => embassy_rp::usb::InterruptHandler<USB>;
});

struct Pico;

impl Board for Pico {
    const NAME: &str = "Pavu Desk Pico";
    const SCREEN: Screen = NUMBERED_SCREEN;
    const START_UPDATE: Option<fn()> = Some(power::start_update);

    type Adc = adc::Faders;
    type Power = power::Power;
    type Flash = Flash<'static, FLASH, flash::Blocking, FLASH_BYTES>;
    type I2c = i2c::RecoveringBus<pin!(type I2C_SCL), pin!(type I2C_SDA)>;
    type Interrupt = Input<'static>;
    type Pin = Output<'static>;
    type Delay = SpinDelay;
    type LevelPwm = pwm::Led;
    type BacklightPwm = pwm::Led;
    type Spi = ExclusiveDevice<Spi<'static, SPI1, spi::Async>, Output<'static>, NoDelay>;
    type Usb = Mended<usb::Registers>;
}

/// The RP2040 has no number of its own, but the flash chip has.
fn serial_number(flash: &mut <Pico as Board>::Flash) -> &'static str {
    static DIGITS: ConstStaticCell<[u8; 16]> = ConstStaticCell::new([0; 16]);
    let (mut id, digits) = ([0; 8], DIGITS.take());
    flash.blocking_unique_id(&mut id).unwrap();
    hex::encode_to_slice(id, digits).unwrap();
    digits.make_ascii_uppercase();
    str::from_utf8(digits).unwrap()
}

#[allow(unsafe_code)]
fn watchdog() -> embassy_rp::Peri<'static, WATCHDOG> {
    // SAFETY: the one that the HAL hands out is never used, and a panic does not return to the first user.
    unsafe { WATCHDOG::steal() }
}

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    static ICON_BUFFER: ConstStaticCell<[u8; ICON_BYTES]> = ConstStaticCell::new([0; ICON_BYTES]);

    // The HAL waits for the crystal without a limit. A pull-up on BAR_ENABLE keeps the bar dark meanwhile.
    let power = power::Power::start_watchdog(watchdog());
    let p = embassy_rp::init(Default::default());

    let bar = Bar::new(
        Output::new(pin!(p.BAR_CLOCK), Level::Low),
        Output::new(pin!(p.BAR_DATA), Level::Low),
        Output::new(pin!(p.BAR_LATCH), Level::Low),
        SpinDelay,
    );
    let _bar_enable = Output::new(pin!(p.BAR_ENABLE), is_active_high!(BAR_ENABLE).into());

    let level_pins =
        [pin!(p.LEVEL_1).pin(), pin!(p.LEVEL_2).pin(), pin!(p.LEVEL_3).pin(), pin!(p.LEVEL_4).pin()];
    let config = pwm::config([is_active_high!(LEVEL_1), is_active_high!(LEVEL_2)]);
    let (one, two) = Pwm::new_output_ab(p.PWM_SLICE0, pin!(p.LEVEL_1), pin!(p.LEVEL_2), config).split();
    let config = pwm::config([is_active_high!(LEVEL_3), is_active_high!(LEVEL_4)]);
    let (three, four) = Pwm::new_output_ab(p.PWM_SLICE1, pin!(p.LEVEL_3), pin!(p.LEVEL_4), config).split();
    let config = pwm::config([is_active_high!(LCD_BACKLIGHT); 2]);
    let (_, backlight) = Pwm::new_output_b(p.PWM_SLICE7, pin!(p.LCD_BACKLIGHT), config).split();
    level_pins.into_iter().for_each(pwm::strengthen);
    let [levels @ .., backlight] = [one, two, three, four, backlight].map(pwm::Led::new);

    let mut spi_config = spi::Config::default();
    (spi_config.polarity, spi_config.phase) =
        (spi::Polarity::IdleHigh, spi::Phase::CaptureOnSecondTransition);
    spi_config.frequency = SPI_HZ;
    let spi = Spi::new_txonly(p.SPI1, pin!(p.LCD_CLOCK), pin!(p.LCD_DATA), p.DMA_CH0, Irqs, spi_config);
    let Ok(spi) = ExclusiveDevice::new_no_delay(spi, Output::new(pin!(p.LCD_SELECT), Level::High));
    let lcd = Lcd {
        spi,
        data_command: Output::new(pin!(p.LCD_DC), Level::Low),
        reset: Output::new(pin!(p.LCD_RESET), Level::High),
        backlight,
    };

    let adc = adc::Faders {
        adc: embassy_rp::adc::Adc::new_blocking(p.ADC, Default::default()),
        common: embassy_rp::adc::Channel::new_pin(pin!(p.FADER_COMMON), Pull::None),
        selects: [
            Output::new(pin!(p.FADER_SELECT_0), Level::Low),
            Output::new(pin!(p.FADER_SELECT_1), Level::Low),
            Output::new(pin!(p.FADER_SELECT_2), Level::Low),
        ],
        inputs: FADER_INPUTS,
        selected: None,
    };

    let mut flash = Flash::new_blocking(p.FLASH);
    let parts = Parts::<Pico> {
        serial_number: serial_number(&mut flash),
        adc,
        power,
        flash,
        i2c: i2c::RecoveringBus::new(p.I2C0, pin!(p.I2C_SCL), pin!(p.I2C_SDA)),
        button_interrupt: Input::new(pin!(p.BUTTON_INT), Pull::Up),
        levels,
        bar,
        lcd,
        usb: Mended(embassy_rp::usb::Driver::new(p.USB, Irqs)),
    };
    pavu_desk_logic::run(parts, ICON_BUFFER.take()).await;
}

/// There is nobody to tell. Only the watchdog resets the USB controller too, which the host must notice.
#[panic_handler]
fn restart(_: &core::panic::PanicInfo) -> ! {
    Watchdog::new(watchdog()).trigger_reset();
    loop {
        cortex_m::asm::wfe();
    }
}

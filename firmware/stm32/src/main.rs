//! Pavu Desk on the STM32F3DISCOVERY: clocks, pins and drivers. All behaviour is in the logic crate.
#![no_std]
#![no_main]

mod adc;
mod clocks;
mod i2c;
mod power;
mod usb;

use cortex_m::peripheral::SCB;
use embassy_executor::Spawner;
use embassy_stm32::exti::{self, ExtiInput};
use embassy_stm32::flash::{self, Flash};
use embassy_stm32::gpio::{AnyPin, Level, Output, OutputType::PushPull, Pull, Speed};
use embassy_stm32::mode::Async;
use embassy_stm32::peripherals::{ADC1, DMA1_CH3, TIM1, TIM3, USB};
use embassy_stm32::spi::{self, Spi};
use embassy_stm32::time::{Hertz, khz, mhz};
use embassy_stm32::timer::GeneralInstance4Channel;
use embassy_stm32::timer::low_level::{CountingMode, OutputPolarity};
use embassy_stm32::timer::simple_pwm::{PwmPin, SimplePwm, SimplePwmChannel};
use embassy_stm32::{Peri, Peripherals, bind_interrupts, dma, interrupt, pac, uid};
use embassy_time::Timer;
use embedded_hal_bus::spi::{ExclusiveDevice, NoDelay};
use pavu_desk_logic::{Bar, Board, Lcd, Mended, PLAIN_SCREEN, Parts, Screen};
use pavu_desk_protocol::ICON_BYTES;
use static_cell::ConstStaticCell;

use clocks::SpinDelay;

// `pin!` and `is_active_high!`, which take the signal names of schemas/wiring.json.
include!(concat!(env!("OUT_DIR"), "/wiring.rs"));

const PWM_RATE: Hertz = khz(1);

bind_interrupts!(struct Irqs {
    ADC1_2 => embassy_stm32::adc::InterruptHandler<ADC1>;
    DMA1_CHANNEL3 => dma::InterruptHandler<DMA1_CH3>;
    EXTI15_10 => exti::InterruptHandler<interrupt::typelevel::EXTI15_10>;
    USB_LP_CAN_RX0 => embassy_stm32::usb::InterruptHandler<USB>;
});

struct Discovery;

impl Board for Discovery {
    const NAME: &str = "Pavu Desk";
    const SCREEN: Screen = PLAIN_SCREEN;
    const START_UPDATE: Option<fn()> = None;

    type Adc = adc::Faders;
    type Power = power::Power;
    type Flash = Flash<'static, flash::Blocking>;
    type I2c = i2c::RecoveringBus<pin!(type I2C_SCL), pin!(type I2C_SDA)>;
    type Interrupt = ExtiInput<'static, Async>;
    type Pin = Output<'static>;
    type Delay = SpinDelay;
    type LevelPwm = SimplePwmChannel<'static, TIM1>;
    type BacklightPwm = SimplePwmChannel<'static, TIM3>;
    type Spi = ExclusiveDevice<Spi<'static, Async, spi::mode::Master>, Output<'static>, NoDelay>;
    type Usb = Mended<usb::Registers>;
}

fn blank_bar(pins: [Peri<'static, AnyPin>; 3]) -> Bar<Output<'static>, SpinDelay> {
    let [clock, data, latch] = pins.map(|pin| Output::new(pin, Level::Low, Speed::Low));
    Bar::new(clock, data, latch, SpinDelay)
}

/// The clock comes from the ST-LINK, which may be slow to start, or never do so.
#[allow(unsafe_code)]
fn wait_safely_for_clock() -> power::Power {
    // SAFETY: the HAL has not handed out any peripheral yet. The bar's pins are given up before it does,
    // and its watchdog is never used.
    let p = unsafe { Peripherals::steal() };
    let power = power::Power::start_watchdog(p.IWDG);
    pac::RCC.ahbenr().modify(|clocks| clocks.set_gpioben(true));
    let _bar = blank_bar([pin!(p.BAR_CLOCK).into(), pin!(p.BAR_DATA).into(), pin!(p.BAR_LATCH).into()]);
    clocks::wait_for_source();
    power
}

fn start_pwm<T: GeneralInstance4Channel>(
    mut channel: SimplePwmChannel<'static, T>,
    is_active_high: bool,
) -> SimplePwmChannel<'static, T> {
    channel.set_polarity(if is_active_high { OutputPolarity::ActiveHigh } else { OutputPolarity::ActiveLow });
    channel.set_duty_cycle_fully_off();
    channel.enable();
    channel
}

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    static ICON_BUFFER: ConstStaticCell<[u8; ICON_BYTES]> = ConstStaticCell::new([0; ICON_BYTES]);

    let power = wait_safely_for_clock();
    let mut p = embassy_stm32::init(clocks::config());
    let bar = blank_bar([pin!(p.BAR_CLOCK).into(), pin!(p.BAR_DATA).into(), pin!(p.BAR_LATCH).into()]);

    let levels = SimplePwm::new(
        p.TIM1,
        Some(PwmPin::new(pin!(p.LEVEL_1), PushPull)),
        Some(PwmPin::new(pin!(p.LEVEL_2), PushPull)),
        Some(PwmPin::new(pin!(p.LEVEL_3), PushPull)),
        Some(PwmPin::new(pin!(p.LEVEL_4), PushPull)),
        PWM_RATE,
        CountingMode::EdgeAlignedUp,
    )
    .split();
    let levels = [
        start_pwm(levels.ch1, is_active_high!(LEVEL_1)),
        start_pwm(levels.ch2, is_active_high!(LEVEL_2)),
        start_pwm(levels.ch3, is_active_high!(LEVEL_3)),
        start_pwm(levels.ch4, is_active_high!(LEVEL_4)),
    ];
    let backlight = Some(PwmPin::new(pin!(p.LCD_BACKLIGHT), PushPull));
    let backlight =
        SimplePwm::new(p.TIM3, None, None, backlight, None, PWM_RATE, CountingMode::EdgeAlignedUp);
    let backlight = start_pwm(backlight.split().ch3, is_active_high!(LCD_BACKLIGHT));

    // The Discovery's gyroscope shares the LCD's bus.
    let _gyro_select = Output::new(pin!(p.GYRO_SELECT), (!is_active_high!(GYRO_SELECT)).into(), Speed::Low);
    let mut spi_config = spi::Config::default();
    (spi_config.mode, spi_config.frequency) = (spi::MODE_3, mhz(12));
    let spi = Spi::new_txonly(p.SPI1, pin!(p.LCD_CLOCK), pin!(p.LCD_DATA), p.DMA1_CH3, Irqs, spi_config);
    let Ok(spi) =
        ExclusiveDevice::new_no_delay(spi, Output::new(pin!(p.LCD_SELECT), Level::High, Speed::Medium));
    let lcd = Lcd {
        spi,
        data_command: Output::new(pin!(p.LCD_DC), Level::Low, Speed::Medium),
        reset: Output::new(pin!(p.LCD_RESET), Level::High, Speed::Low),
        backlight,
    };

    let faders = [
        adc::input(pin!(p.FADER_1)),
        adc::input(pin!(p.FADER_2)),
        adc::input(pin!(p.FADER_3)),
        adc::input(pin!(p.FADER_4)),
        adc::input(pin!(p.FADER_MAIN)),
    ];

    // D+ has a fixed pull-up. Only holding it low tells the host that we have restarted.
    let unplugged = Output::new(pin!(p.USB_DP).reborrow(), Level::Low, Speed::Low);
    Timer::after_millis(20).await;
    drop(unplugged);

    let parts = Parts::<Discovery> {
        adc: adc::Faders::new(embassy_stm32::adc::Adc::new(p.ADC1, Irqs), faders),
        power,
        flash: Flash::new_blocking(p.FLASH),
        i2c: i2c::RecoveringBus::new(p.I2C1, pin!(p.I2C_SCL), pin!(p.I2C_SDA)),
        button_interrupt: ExtiInput::new(pin!(p.BUTTON_INT), p.EXTI10, Pull::Up, Irqs),
        levels,
        bar,
        lcd,
        usb: Mended(embassy_stm32::usb::Driver::new(p.USB, Irqs, pin!(p.USB_DP), pin!(p.USB_DM))),
        serial_number: uid::uid_hex(),
    };
    pavu_desk_logic::run(parts, ICON_BUFFER.take()).await;
}

/// There is nobody to tell. After a restart the host finds the desk again and sends it everything.
#[panic_handler]
fn restart(_: &core::panic::PanicInfo) -> ! {
    SCB::sys_reset()
}

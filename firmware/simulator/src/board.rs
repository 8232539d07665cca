//! The HAL traits on top of the panel. Each call takes as long as it does on the real bus.

use std::convert::Infallible;
use std::future::poll_fn;
use std::task::Poll;
use std::{cell::RefCell, rc::Rc};

use embassy_time::{Duration, Instant, Timer};
use embedded_hal::i2c::{self, NoAcknowledgeSource};
use embedded_hal::{delay::DelayNs, digital, pwm, spi};
use pavu_desk_logic::{Bar, Board, FaderAdc, Lcd, PLAIN_SCREEN, Parts, Power, Screen};
use pavu_desk_protocol::Channel;

use crate::panel::{BusFault, FULL_DUTY, Panel};
use crate::{chips::Flash, clock, usb};

const CONVERSION: Duration = Duration::from_micros(2);
/// Nine clocks at 100 kHz.
const I2C_BYTE: Duration = Duration::from_micros(90);
const I2C_START_AND_STOP: Duration = Duration::from_micros(30);
/// The driver's time-out, and the clearing of the bus.
const I2C_GIVING_UP: Duration = Duration::from_micros(950);
const SPI_MHZ: u64 = 12;

type Handle = Rc<RefCell<Panel>>;

pub struct Modelled;

impl Board for Modelled {
    const NAME: &str = "Pavu Desk";
    const SCREEN: Screen = PLAIN_SCREEN;
    const START_UPDATE: Option<fn()> = None;

    type Adc = Wire;
    type Power = PetTimer;
    type Flash = Flash;
    type I2c = I2cBus;
    type Interrupt = Wire;
    type Pin = Pin;
    type Delay = Wire;
    type LevelPwm = Pwm;
    type BacklightPwm = Pwm;
    type Spi = Wire;
    type Usb = usb::Port;
}

pub fn parts(panel: &Handle, usb: usb::Port) -> Parts<Modelled> {
    let wire = || Wire(panel.clone());
    let pin = |set| Pin(panel.clone(), set);
    let flash = panel.borrow().flash.clone();
    Parts {
        adc: wire(),
        power: PetTimer(panel.clone(), Instant::now()),
        flash,
        i2c: I2cBus(panel.clone(), fastrand::Rng::with_seed(1)),
        button_interrupt: wire(),
        levels: [0, 1, 2, 3].map(|index| Pwm(panel.clone(), index)),
        bar: Bar::new(
            pin(|panel, level| panel.bar.set_clock(level)),
            pin(|panel, level| panel.bar.set_data(level)),
            pin(|panel, level| panel.bar.set_latch(level)),
            wire(),
        ),
        lcd: Lcd {
            spi: wire(),
            data_command: pin(|panel, level| panel.lcd.is_data = level),
            reset: pin(|panel, level| panel.lcd.set_reset(level)),
            backlight: Pwm(panel.clone(), 4),
        },
        usb,
        serial_number: "53494D554C41544544303031",
    }
}

/// Each part of the board that has no state of its own.
pub struct Wire(Handle);

impl FaderAdc for Wire {
    fn sample(&mut self, channel: Channel) -> u16 {
        clock::spend(CONVERSION);
        self.0.borrow_mut().sample(channel.index())
    }
}

impl DelayNs for Wire {
    fn delay_ns(&mut self, ns: u32) {
        clock::spend(Duration::from_nanos(ns.into()));
    }
}

impl digital::ErrorType for Wire {
    type Error = Infallible;
}

impl Wire {
    async fn interrupt_is(&self, is_low: bool) -> Result<(), Infallible> {
        poll_fn(|_| {
            let panel = self.0.borrow();
            let is_reached = is_low == (panel.is_interrupt_wired && panel.pca9555.is_interrupting());
            if is_reached { Poll::Ready(Ok(())) } else { Poll::Pending }
        })
        .await
    }
}

impl embedded_hal_async::digital::Wait for Wire {
    async fn wait_for_high(&mut self) -> Result<(), Infallible> {
        self.interrupt_is(false).await
    }

    async fn wait_for_low(&mut self) -> Result<(), Infallible> {
        self.interrupt_is(true).await
    }

    async fn wait_for_rising_edge(&mut self) -> Result<(), Infallible> {
        self.wait_for_low().await.and(self.wait_for_high().await)
    }

    async fn wait_for_falling_edge(&mut self) -> Result<(), Infallible> {
        self.wait_for_high().await.and(self.wait_for_low().await)
    }

    async fn wait_for_any_edge(&mut self) -> Result<(), Infallible> {
        let is_low = self.0.borrow().pca9555.is_interrupting();
        self.interrupt_is(!is_low).await
    }
}

impl spi::ErrorType for Wire {
    type Error = Infallible;
}

impl embedded_hal_async::spi::SpiDevice for Wire {
    /// The bytes go by DMA, so other tasks run meanwhile.
    async fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), Infallible> {
        for operation in operations {
            let spi::Operation::Write(bytes) = operation else { panic!("the LCD can only be written") };
            Timer::after_micros(8 * bytes.len() as u64 / SPI_MHZ).await;
            let lcd = &mut self.0.borrow_mut().lcd;
            bytes.iter().for_each(|&byte| lcd.receive(byte));
        }
        Ok(())
    }
}

pub struct PetTimer(Handle, Instant);

impl Power for PetTimer {
    fn sleep_while_suspended(&mut self) {}

    fn pet_watchdog(&mut self) {
        let longest = &mut self.0.borrow_mut().longest_without_pet;
        *longest = self.1.elapsed().max(*longest);
        self.1 = Instant::now();
    }
}

pub struct Pin(Handle, fn(&mut Panel, bool));

impl digital::ErrorType for Pin {
    type Error = Infallible;
}

impl digital::OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.1(&mut self.0.borrow_mut(), false);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.1(&mut self.0.borrow_mut(), true);
        Ok(())
    }
}

pub struct Pwm(Handle, usize);

impl pwm::ErrorType for Pwm {
    type Error = Infallible;
}

impl pwm::SetDutyCycle for Pwm {
    fn max_duty_cycle(&self) -> u16 {
        FULL_DUTY
    }

    fn set_duty_cycle(&mut self, duty: u16) -> Result<(), Infallible> {
        assert!(duty <= FULL_DUTY, "the HAL panics at a duty of {duty}");
        self.0.borrow_mut().duties[self.1] = duty;
        Ok(())
    }
}

pub struct I2cBus(Handle, fastrand::Rng);

impl i2c::ErrorType for I2cBus {
    type Error = i2c::ErrorKind;
}

impl i2c::I2c for I2cBus {
    fn transaction(&mut self, address: u8, operations: &mut [i2c::Operation]) -> Result<(), i2c::ErrorKind> {
        let panel = &mut *self.0.borrow_mut();
        let is_refused = match panel.bus_fault {
            BusFault::None => false,
            BusFault::Flaky(share) => self.1.f32() < share,
            BusFault::Absent(absent) => absent == address,
            BusFault::Stuck => {
                clock::spend(I2C_GIVING_UP);
                return Err(i2c::ErrorKind::Other);
            }
        };
        clock::spend(I2C_START_AND_STOP);
        let chip = match (address, is_refused) {
            (0x20, false) => &mut panel.pca9555,
            (0x41, false) => &mut panel.pca9536,
            _ => {
                clock::spend(I2C_BYTE);
                return Err(i2c::ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address));
            }
        };
        for operation in operations {
            let length = match operation {
                i2c::Operation::Write(bytes) => {
                    chip.write(bytes);
                    bytes.len()
                }
                i2c::Operation::Read(bytes) => {
                    bytes.fill_with(|| chip.read());
                    bytes.len()
                }
            };
            clock::spend(I2C_BYTE * (1 + length as u32));
        }
        Ok(())
    }
}

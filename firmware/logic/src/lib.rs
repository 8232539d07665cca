//! All that a desk does, generic over the hardware: cooperative tasks that share latest-value cells.
#![no_std]

mod bar;
mod board;
mod buttons;
mod display;
mod faders;
mod i2c;
mod icons;
mod lamps;
mod latest;
mod meters;
mod numerals;
mod power;
mod self_test;
mod shared;
mod usb;
mod watch;
mod wiring;

use embassy_futures::join::{join3, join4};
use pavu_desk_protocol::ICON_BYTES;

pub use bar::Bar;
pub use board::{Board, FaderAdc, Lcd, Parts, Power, UsbPort};
pub use i2c::clear_i2c_bus;
pub use usb::mended::{EndpointState, Mended, UsbChip};
pub use wiring::{NUMBERED_SCREEN, PLAIN_SCREEN, Screen};

/// Runs the desk for ever. `icon_buffer` comes from outside so that it never passes through the stack.
pub async fn run<B: Board>(parts: Parts<B>, icon_buffer: &mut [u8; ICON_BYTES]) {
    let shared = &shared::Shared::new(icon_buffer);
    let bus = &i2c::SharedBus::new(parts.i2c);
    let is_self_test = buttons::is_any_held(bus).await;

    let inputs = join3(
        faders::run(parts.adc, parts.flash, is_self_test, shared),
        power::run(parts.power, shared),
        buttons::run(bus, parts.button_interrupt, shared),
    );
    let outputs = join3(
        lamps::run(bus, shared),
        meters::run(parts.levels, parts.bar, shared),
        display::run(parts.lcd, shared),
    );
    let test = async {
        if is_self_test {
            self_test::run(shared).await;
        }
    };
    let host = usb::run::<B>(parts.usb, parts.serial_number, (!is_self_test).then_some(shared));
    join4(inputs, outputs, test, host).await;
}

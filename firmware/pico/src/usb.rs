//! What the HAL's USB driver cannot do. Registers are as in the RP2040 datasheet, 4.1.2.5.

use embassy_rp::pac::common::{RW, Reg};
use embassy_rp::pac::{self, usb_dpram::regs::EpBufferControl};
use embassy_rp::peripherals::USB;
use embassy_usb::driver::{Direction, EndpointAddress, Event};
use pavu_desk_logic::{EndpointState, UsbChip};
use pavu_desk_protocol::PACKET_BYTES;

/// The controller runs on a slower clock, and must see the rest of a word before it sees AVAILABLE.
const CYCLES_BEFORE_AVAILABLE: u32 = 12;

fn buffer(endpoint: EndpointAddress) -> Reg<EpBufferControl, RW> {
    match endpoint.direction() {
        Direction::In => pac::USB_DPRAM.ep_in_buffer_control(endpoint.index()),
        Direction::Out => pac::USB_DPRAM.ep_out_buffer_control(endpoint.index()),
    }
}

pub struct Registers;

impl UsbChip for Registers {
    type Hal = embassy_rp::usb::Driver<'static, USB>;

    fn state(endpoint: EndpointAddress) -> EndpointState {
        let control = match endpoint.direction() {
            Direction::In => pac::USB_DPRAM.ep_in_control(endpoint.index() - 1),
            Direction::Out => pac::USB_DPRAM.ep_out_control(endpoint.index() - 1),
        };
        match buffer(endpoint).read() {
            _ if !control.read().enable() => EndpointState::Disabled,
            buffer if buffer.stall() => EndpointState::Halted,
            buffer if buffer.available(0) => EndpointState::Armed,
            _ => EndpointState::Idle,
        }
    }

    fn halt(endpoint: EndpointAddress) {
        buffer(endpoint).modify(|buffer| buffer.set_stall(true));
    }

    fn restart(endpoint: EndpointAddress) {
        if endpoint.is_in() {
            // The HAL flips the PID before each packet.
            return buffer(endpoint).write(|buffer| buffer.set_pid(0, true));
        }
        buffer(endpoint).write(|buffer| buffer.set_length(0, PACKET_BYTES as u16));
        cortex_m::asm::delay(CYCLES_BEFORE_AVAILABLE);
        buffer(endpoint).modify(|buffer| buffer.set_available(0, true));
    }

    /// The packet's PID goes to the next one, unless the host has taken it meanwhile.
    fn withdraw(endpoint: EndpointAddress) {
        buffer(endpoint).modify(|buffer| {
            if buffer.available(0) {
                buffer.set_available(0, false);
                buffer.set_pid(0, !buffer.pid(0));
            }
        });
    }

    fn is_request_abandoned() -> bool {
        let status = pac::USB.sie_status().read();
        status.bus_reset() || status.setup_rec()
    }

    fn forget_request() {
        for direction in [Direction::In, Direction::Out] {
            buffer(EndpointAddress::from_parts(0, direction)).write(|_| {});
        }
    }

    fn is_outdated(_: Event) -> bool {
        false
    }
}

/// Whether an event waits for the HAL that ends a suspend.
pub fn has_woken() -> bool {
    let status = pac::USB.sie_status().read();
    status.resume() || status.bus_reset() || pac::USB.intr().read().dev_resume_from_host()
}

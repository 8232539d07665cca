//! What the HAL's USB driver cannot do. Registers are as in RM0316, "USB endpoint n register".

use embassy_stm32::pac::usb::{regs::Epr, vals::Stat};
use embassy_stm32::{pac, peripherals::USB};
use embassy_usb::driver::{Direction, EndpointAddress, Event};
use pavu_desk_logic::{EndpointState, UsbChip};

const ENDPOINT_REGISTERS: usize = 8;

fn status(address: EndpointAddress) -> Stat {
    if address.index() >= ENDPOINT_REGISTERS {
        return Stat::DISABLED;
    }
    let register = pac::USB.epr(address.index()).read();
    if address.is_in() { register.stat_tx() } else { register.stat_rx() }
}

/// Status and data toggle flip where a 1 is written. `flips` gets the register, and marks what to flip.
fn flip(address: EndpointAddress, flips: impl FnOnce(Epr, &mut Epr)) {
    let register = pac::USB.epr(address.index());
    let current = register.read();
    register.write(|next| {
        next.set_ea(current.ea());
        next.set_ep_type(current.ep_type());
        next.set_ep_kind(current.ep_kind());
        // A 0 would clear a pending interrupt.
        next.set_ctr_rx(true);
        next.set_ctr_tx(true);
        flips(current, next);
    });
}

/// It loops because the hardware may change the status between our read and our write.
fn set_status(address: EndpointAddress, wanted: Stat) {
    let difference = |current: Stat| Stat::from_bits(current.to_bits() ^ wanted.to_bits());
    while status(address) != wanted {
        flip(address, |current, next| {
            if address.is_in() {
                next.set_stat_tx(difference(current.stat_tx()));
            } else {
                next.set_stat_rx(difference(current.stat_rx()));
            }
        });
    }
}

/// A bus reset clears this, until the HAL has dealt with the reset.
fn is_function_enabled() -> bool {
    pac::USB.daddr().read().ef()
}

pub struct Registers;

impl UsbChip for Registers {
    type Hal = embassy_stm32::usb::Driver<'static, USB>;

    fn state(endpoint: EndpointAddress) -> EndpointState {
        match status(endpoint) {
            Stat::DISABLED => EndpointState::Disabled,
            Stat::STALL => EndpointState::Halted,
            Stat::VALID => EndpointState::Armed,
            Stat::NAK => EndpointState::Idle,
        }
    }

    fn halt(endpoint: EndpointAddress) {
        set_status(endpoint, Stat::STALL);
    }

    fn restart(endpoint: EndpointAddress) {
        set_status(endpoint, Stat::NAK);
        flip(endpoint, |current, next| {
            if endpoint.is_in() {
                next.set_dtog_tx(current.dtog_tx());
            } else {
                next.set_dtog_rx(current.dtog_rx());
            }
        });
        if endpoint.is_out() {
            set_status(endpoint, Stat::VALID);
        }
    }

    fn withdraw(endpoint: EndpointAddress) {
        set_status(endpoint, Stat::NAK);
    }

    fn is_request_abandoned() -> bool {
        !is_function_enabled()
    }

    /// The HAL flips bits of a register that it takes to be clear, which it is not if a request wrote to it
    /// after the reset. So this has work to do only once the HAL has had its turn.
    fn forget_request() {
        if is_function_enabled() {
            for direction in [Direction::In, Direction::Out] {
                set_status(EndpointAddress::from_parts(0, direction), Stat::NAK);
            }
        }
    }

    /// The HAL reports waiting events in a fixed order, so a suspend can come after the resume that ended it.
    fn is_outdated(event: Event) -> bool {
        event == Event::Suspend && !is_suspended()
    }
}

pub fn is_suspended() -> bool {
    pac::USB.cntr().read().fsusp()
}

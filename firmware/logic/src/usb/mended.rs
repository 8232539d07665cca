//! A HAL's USB driver, with what `embassy-usb` 0.6 and its drivers lack on every chip.

use core::future::poll_fn;
use core::pin::pin;
use core::sync::atomic::{AtomicBool, Ordering};
use core::task::Poll;

use embassy_futures::poll_once;
use embassy_usb::driver::{
    self, Driver, Endpoint, EndpointAddress, EndpointAllocError, EndpointError, EndpointType, Event,
    Unsupported,
};

use crate::board::UsbPort;

/// The start of a SETUP packet. A device without high speed must stall it (USB 2.0, 9.6.2).
const GET_DEVICE_QUALIFIER: [u8; 4] = [0x80, 6, 0, 6];

/// Set by a bus reset, until the control pipe has dropped any request from before it.
static WAS_RESET: AtomicBool = AtomicBool::new(false);

#[derive(Clone, Copy, PartialEq)]
pub enum EndpointState {
    Disabled,
    Halted,
    /// It waits for the host to take or give a packet.
    Armed,
    Idle,
}

/// What only a chip's registers can tell or do. No endpoint here is endpoint 0.
pub trait UsbChip: 'static {
    type Hal: Driver<'static>;

    fn state(endpoint: EndpointAddress) -> EndpointState;
    fn halt(endpoint: EndpointAddress);
    /// Empty, and at DATA0, where the host starts again after it configures or clears a halt.
    fn restart(endpoint: EndpointAddress);
    /// Takes back the packet of an armed IN endpoint.
    fn withdraw(endpoint: EndpointAddress);

    /// Whether the host will never finish the control request in hand, as after a bus reset.
    fn is_request_abandoned() -> bool;
    /// Leaves endpoint 0 ready for the next request.
    fn forget_request();
    /// Whether an event that the HAL reports has been overtaken by a later one.
    fn is_outdated(event: Event) -> bool;
}

pub struct Mended<Chip: UsbChip>(pub Chip::Hal);

impl<'d, Chip: UsbChip> Driver<'d> for Mended<Chip> {
    type EndpointOut = <Chip::Hal as Driver<'static>>::EndpointOut;
    type EndpointIn = <Chip::Hal as Driver<'static>>::EndpointIn;
    type ControlPipe = ControlPipe<Chip>;
    type Bus = Bus<Chip>;

    fn alloc_endpoint_out(
        &mut self,
        kind: EndpointType,
        address: Option<EndpointAddress>,
        packet_bytes: u16,
        interval_ms: u8,
    ) -> Result<Self::EndpointOut, EndpointAllocError> {
        self.0.alloc_endpoint_out(kind, address, packet_bytes, interval_ms)
    }

    fn alloc_endpoint_in(
        &mut self,
        kind: EndpointType,
        address: Option<EndpointAddress>,
        packet_bytes: u16,
        interval_ms: u8,
    ) -> Result<Self::EndpointIn, EndpointAllocError> {
        self.0.alloc_endpoint_in(kind, address, packet_bytes, interval_ms)
    }

    fn start(self, control_packet_bytes: u16) -> (Self::Bus, Self::ControlPipe) {
        let (bus, control) = self.0.start(control_packet_bytes);
        (Bus(bus), ControlPipe(control))
    }
}

impl<Chip: UsbChip> UsbPort<'_> for Mended<Chip> {
    fn collected(endpoint: &mut Self::EndpointIn) -> impl Future<Output = ()> {
        poll_fn(|context| {
            // This hands our waker to the endpoint's interrupt, for which the HALs have no other way.
            let _ = pin!(endpoint.wait_enabled()).poll(context);
            match Chip::state(endpoint.info().addr) {
                EndpointState::Armed | EndpointState::Halted => Poll::Pending,
                EndpointState::Idle | EndpointState::Disabled => Poll::Ready(()),
            }
        })
    }

    fn withdraw(endpoint: &mut Self::EndpointIn) {
        if Chip::state(endpoint.info().addr) == EndpointState::Armed {
            Chip::withdraw(endpoint.info().addr);
        }
    }
}

pub struct Bus<Chip: UsbChip>(<Chip::Hal as Driver<'static>>::Bus);

impl<Chip: UsbChip> driver::Bus for Bus<Chip> {
    async fn enable(&mut self) {
        self.0.enable().await;
    }

    async fn disable(&mut self) {
        self.0.disable().await;
    }

    async fn poll(&mut self) -> Event {
        loop {
            let event = self.0.poll().await;
            if event == Event::Reset {
                Chip::forget_request();
                WAS_RESET.store(true, Ordering::Relaxed);
            }
            if !Chip::is_outdated(event) {
                return event;
            }
        }
    }

    fn endpoint_set_enabled(&mut self, address: EndpointAddress, is_enabled: bool) {
        if is_enabled {
            Chip::restart(address);
        }
        self.0.endpoint_set_enabled(address, is_enabled);
    }

    /// The tasks see the new state when they are next polled, which is at least every millisecond.
    fn endpoint_set_stalled(&mut self, address: EndpointAddress, is_stalled: bool) {
        if address.index() == 0 || Chip::state(address) == EndpointState::Disabled {
            return;
        }
        if is_stalled { Chip::halt(address) } else { Chip::restart(address) }
    }

    fn endpoint_is_stalled(&mut self, address: EndpointAddress) -> bool {
        address.index() != 0 && Chip::state(address) == EndpointState::Halted
    }

    async fn remote_wakeup(&mut self) -> Result<(), Unsupported> {
        Err(Unsupported)
    }
}

/// `embassy-usb` does not look at the bus during a request, so a stage that waited for ever would be the
/// end of USB. The check comes first, so that no stage writes to registers that a reset has cleared.
async fn unless_abandoned<Chip: UsbChip, T>(stage: impl Future<Output = T>) -> Result<T, EndpointError> {
    let mut stage = pin!(stage);
    poll_fn(|context| {
        if Chip::is_request_abandoned() {
            Chip::forget_request();
            return Poll::Ready(Err(EndpointError::Disabled));
        }
        stage.as_mut().poll(context).map(Ok)
    })
    .await
}

pub struct ControlPipe<Chip: UsbChip>(<Chip::Hal as Driver<'static>>::ControlPipe);

impl<Chip: UsbChip> driver::ControlPipe for ControlPipe<Chip> {
    fn max_packet_size(&self) -> usize {
        self.0.max_packet_size()
    }

    async fn setup(&mut self) -> [u8; 8] {
        if WAS_RESET.load(Ordering::Relaxed) {
            WAS_RESET.store(false, Ordering::Relaxed);
            let _ = poll_once(self.0.setup());
        }
        loop {
            let request = self.0.setup().await;
            if !request.starts_with(&GET_DEVICE_QUALIFIER) {
                return request;
            }
            self.reject().await;
        }
    }

    async fn data_out(&mut self, bytes: &mut [u8], first: bool, last: bool) -> Result<usize, EndpointError> {
        unless_abandoned::<Chip, _>(self.0.data_out(bytes, first, last)).await?
    }

    async fn data_in(&mut self, bytes: &[u8], first: bool, last: bool) -> Result<(), EndpointError> {
        unless_abandoned::<Chip, _>(self.0.data_in(bytes, first, last)).await?
    }

    async fn accept(&mut self) {
        let _ = unless_abandoned::<Chip, _>(self.0.accept()).await;
    }

    async fn reject(&mut self) {
        let _ = unless_abandoned::<Chip, _>(self.0.reject()).await;
    }

    async fn accept_set_address(&mut self, address: u8) {
        let _ = unless_abandoned::<Chip, _>(self.0.accept_set_address(address)).await;
    }
}

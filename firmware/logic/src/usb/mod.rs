//! The USB device: its descriptors, and what bus events do to the desk.

pub mod mended;
mod receive;
mod send;

use embassy_futures::{join::join4, select::select};
use embassy_time::{Duration, Instant, Timer};
use embassy_usb::control::{OutResponse, Recipient, Request, RequestType};
use embassy_usb::{Builder, Config, Handler, UsbVersion};
use pavu_desk_protocol::{self as protocol, PACKET_BYTES};

use crate::{board::Board, latest::Latest, shared::Shared, watch::Watch};

const POLL_EVERY_MS: u8 = 1;
const MAX_POWER_MA: u16 = 400;
const CHECK_WATCH_EVERY: Duration = Duration::from_millis(50);
/// Time for the host's request to end, and again for the lights to go out: the expanders outlive a restart.
const BEFORE_UPDATE: Duration = Duration::from_millis(50);

fn config<'a>(product: &'a str, serial_number: &'a str) -> Config<'a> {
    let mut config = Config::new(protocol::VENDOR_ID, protocol::PRODUCT_ID);
    config.bcd_usb = UsbVersion::Two;
    config.composite_with_iads = false;
    (config.device_class, config.device_sub_class, config.device_protocol) = (protocol::VENDOR_CLASS, 0, 0);
    config.device_release = protocol::DEVICE_RELEASE;
    config.manufacturer = Some("Pavu Desk");
    config.product = Some(product);
    config.serial_number = Some(serial_number);
    config.max_power = MAX_POWER_MA;
    config
}

struct BusEvents<'a, 'b> {
    shared: &'a Shared<'b>,
    /// `None` on a board that cannot update itself.
    update_wanted: Option<&'a Latest<bool>>,
}

impl Handler for BusEvents<'_, '_> {
    /// A reset also ends a suspend, without a word of that.
    fn reset(&mut self) {
        self.shared.is_suspended.set(false);
        self.shared.go_dark();
    }

    fn configured(&mut self, is_configured: bool) {
        if !is_configured {
            self.reset();
        }
    }

    fn suspended(&mut self, is_suspended: bool) {
        self.shared.is_suspended.set(is_suspended);
        self.shared.update_watch(Watch::lose_host);
    }

    fn control_out(&mut self, request: Request, _: &[u8]) -> Option<OutResponse> {
        let is_update = (request.request_type, request.recipient) == (RequestType::Vendor, Recipient::Device)
            && (request.request, request.value) == protocol::UPDATE_REQUEST;
        self.update_wanted.filter(|_| is_update)?.set(true);
        Some(OutResponse::Accepted)
    }
}

async fn keep_watch(shared: &Shared<'_>) {
    loop {
        Timer::after(CHECK_WATCH_EVERY).await;
        shared.update_watch(|watch| watch.check_time(Instant::now()));
    }
}

/// Without `shared`, the device enumerates and does nothing else.
pub async fn run<B: Board>(port: B::Usb, serial_number: &str, shared: Option<&Shared<'_>>) {
    let (mut configuration, mut capabilities, mut control) = ([0; 64], [0; 16], [0; 128]);
    let update_wanted = &Latest::default();
    let mut events =
        shared.map(|shared| BusEvents { shared, update_wanted: B::START_UPDATE.and(Some(update_wanted)) });
    let config = config(B::NAME, serial_number);
    let mut builder =
        Builder::new(port, config, &mut configuration, &mut capabilities, &mut [], &mut control);
    if let Some(events) = &mut events {
        builder.handler(events);
    }

    let (class, subclass) = (protocol::VENDOR_CLASS, protocol::INTERFACE_SUBCLASS);
    let mut function = builder.function(class, subclass, protocol::INTERFACE_PROTOCOL);
    let mut interface = function.interface();
    let mut setting = interface.alt_setting(class, subclass, protocol::INTERFACE_PROTOCOL, None);
    let messages_out = setting.endpoint_interrupt_out(None, PACKET_BYTES as u16, POLL_EVERY_MS);
    let messages_in = setting.endpoint_interrupt_in(None, PACKET_BYTES as u16, POLL_EVERY_MS);
    let bulk = setting.endpoint_bulk_out(None, PACKET_BYTES as u16);
    drop(function);

    let mut device = builder.build();
    let Some(shared) = shared else { device.run().await };
    let work = join4(
        device.run(),
        receive::run(messages_out, bulk, shared),
        send::run::<B::Usb>(messages_in, shared),
        keep_watch(shared),
    );
    let update_is_due = async {
        update_wanted.differs_from(false).await;
        Timer::after(BEFORE_UPDATE).await;
    };
    select(work, update_is_due).await;

    // Only now that no message is read do the lights stay out.
    shared.go_dark();
    Timer::after(BEFORE_UPDATE).await;
    if let Some(start_update) = B::START_UPDATE {
        start_update();
    }
}

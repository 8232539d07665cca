//! From the desk to the host. A message is chosen only when the endpoint is free, and is taken back
//! when it goes stale there.

use embassy_futures::select::select4;
use embassy_time::{Duration, Instant, Timer, with_timeout};
use embassy_usb::driver::{Endpoint, EndpointIn};
use pavu_desk_protocol::{CHANNELS, Channel, DeskMessage, Message, PACKET_BYTES};

use crate::{board::UsbPort, shared::Shared, watch::Watch};

const LOOK_EVERY: Duration = Duration::from_millis(10);
/// A press that no host has collected in this time would come as a surprise.
const EVENT_LIFETIME: Duration = Duration::from_secs(1);
/// Lets a transaction that began just before a withdrawal finish with the old bytes.
const AFTER_WITHDRAWAL: Duration = Duration::from_micros(100);

#[derive(Clone, Copy)]
struct Offer {
    message: DeskMessage,
    since: Instant,
}

struct Outbox<'a, 'b> {
    shared: &'a Shared<'b>,
    /// What the host has been told of each fader. `None` makes it due.
    told: [Option<f32>; CHANNELS],
    first_in_turn: usize,
}

impl Outbox<'_, '_> {
    fn next(&mut self, now: Instant) -> Option<Offer> {
        if self.shared.report_wanted.update(core::mem::take) {
            (self.told, self.first_in_turn) = ([None; CHANNELS], 0);
        }
        while let Ok(press) = self.shared.presses.try_receive() {
            if now < press.at + EVENT_LIFETIME {
                return Some(Offer { message: DeskMessage::Press(press.channel), since: press.at });
            }
        }
        let watch = self.shared.watch.get();
        if watch.is_blank_due() {
            return Some(Offer { message: DeskMessage::Blank, since: now });
        }

        let positions = self.shared.positions.get();
        let index = (self.first_in_turn..self.first_in_turn + CHANNELS)
            .map(|index| index % CHANNELS)
            .find(|&index| self.told[index] != Some(positions[index]))
            .or(watch.wants_probe(now).then_some(Channel::Main.index()))?;
        self.told[index] = Some(positions[index]);
        Some(Offer { message: DeskMessage::Fader(Channel::ALL[index], positions[index]), since: now })
    }

    async fn news(&self) {
        let Shared { positions, presses, report_wanted, .. } = self.shared;
        let moved = positions.differs_from(positions.get());
        select4(
            moved,
            presses.ready_to_receive(),
            report_wanted.differs_from(false),
            Timer::after(LOOK_EVERY),
        )
        .await;
    }

    fn is_stale(&self, offer: Offer, now: Instant) -> bool {
        match offer.message {
            DeskMessage::Fader(channel, position) => self.shared.positions.get()[channel.index()] != position,
            DeskMessage::Press(_) => now >= offer.since + EVENT_LIFETIME,
            // A host that listens has taken it by now. It must not lie in wait for the next one.
            DeskMessage::Blank => true,
        }
    }

    fn on_collected(&mut self, message: DeskMessage) {
        self.shared.update_watch(|watch| watch.on_collected(message, Instant::now()));
        if let DeskMessage::Fader(channel, _) = message {
            self.first_in_turn = channel.index() + 1;
        }
    }

    fn on_withdrawn(&mut self, message: DeskMessage) {
        if let DeskMessage::Fader(channel, _) = message {
            self.told[channel.index()] = None;
        }
    }
}

pub async fn run<'d, U: UsbPort<'d>>(mut endpoint: U::EndpointIn, shared: &Shared<'_>) {
    loop {
        endpoint.wait_enabled().await;
        let mut outbox = Outbox { shared, told: shared.positions.get().map(Some), first_in_turn: 0 };
        loop {
            U::collected(&mut endpoint).await;
            let Some(offer) = outbox.next(Instant::now()) else {
                outbox.news().await;
                continue;
            };
            shared.watch.update(|watch| watch.on_waiting(Instant::now()));
            if endpoint.write(offer.message.encode(&mut [0; PACKET_BYTES])).await.is_err() {
                break;
            }
            see_off::<U>(offer, &mut endpoint, &mut outbox).await;
        }
    }
}

async fn see_off<'d, U: UsbPort<'d>>(
    offer: Offer,
    endpoint: &mut U::EndpointIn,
    outbox: &mut Outbox<'_, '_>,
) {
    while with_timeout(LOOK_EVERY, U::collected(endpoint)).await.is_err() {
        // The watch may have been armed since the message was offered.
        outbox.shared.watch.update(|watch| watch.on_waiting(Instant::now()));
        outbox.shared.watch.update(Watch::on_not_collected);
        if outbox.is_stale(offer, Instant::now()) {
            U::withdraw(endpoint);
            outbox.on_withdrawn(offer.message);
            return Timer::after(AFTER_WITHDRAWAL).await;
        }
    }
    outbox.on_collected(offer.message);
}

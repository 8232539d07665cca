//! From the host to the desk.

use core::task::Poll;

use embassy_futures::select::{Either, select};
use embassy_futures::{poll_once, yield_now};
use embassy_time::Instant;
use embassy_usb::driver::EndpointOut;
use pavu_desk_protocol::{Channel, HostMessage, Message, PACKET_BYTES, State};

use crate::{icons::Icons, shared::Shared, watch::Watch};

/// One task reads both endpoints, because the order between them matters.
pub async fn run<E: EndpointOut>(mut messages: E, mut bulk: E, shared: &Shared<'_>) {
    let (mut packet, mut data) = ([0; PACKET_BYTES], [0; PACKET_BYTES]);
    loop {
        messages.wait_enabled().await;
        let pixels = async {
            shared.icons.has_room().await;
            bulk.read(&mut data).await
        };
        // If both are ready the message wins: it may announce the data.
        match select(messages.read(&mut packet), pixels).await {
            Either::First(Ok(length)) => {
                if let Some(message) = HostMessage::decode(&packet[..length]) {
                    obey(message, &mut bulk, shared);
                }
            }
            Either::Second(Ok(length)) => shared.icons.feed(&data[..length]),
            Either::First(Err(_)) | Either::Second(Err(_)) => yield_now().await,
        }
    }
}

fn obey(message: HostMessage, bulk: &mut impl EndpointOut, shared: &Shared) {
    let Shared { lights, icons, watch, .. } = shared;
    shared.update_watch(|watch| watch.on_message(message.is_version_2(), Instant::now()));
    match message {
        HostMessage::Level(channel, level) => lights.update(|lights| lights.levels[channel.index()] = level),
        HostMessage::Levels(levels) => lights.update(|lights| lights.levels = levels),
        HostMessage::Warnings(mask) => lights.update(|lights| lights.warnings = mask),
        HostMessage::Backlight(brightness) => lights.update(|lights| lights.backlight = Some(brightness)),
        HostMessage::State(channel, state) => {
            lights.update(|lights| lights.states[channel.index()] = state);
            if state == State::Inactive && channel != Channel::Main {
                lights.update(|lights| lights.levels[channel.index()] = 0.0);
                icons.remove(channel);
            }
        }
        HostMessage::Icon(channel) => begin_icon(channel, bulk, icons),
        HostMessage::Report => {
            // A version 1 host has taken over, and could never change these.
            if watch.get().may_be_version_1 {
                lights.update(|lights| (lights.warnings, lights.backlight) = (0, None));
            }
            watch.set(Watch::default());
            shared.report_wanted.set(true);
        }
        HostMessage::Watch(seconds) => watch.update(|watch| watch.arm(seconds, Instant::now())),
        HostMessage::Dark => shared.go_dark(),
    }
}

/// The hardware acknowledges a packet before we read it. One that waits in the bulk endpoint may be the
/// last of the previous icon or the first of this one.
fn begin_icon(channel: Channel, bulk: &mut impl EndpointOut, icons: &Icons) {
    let mut data = [0; PACKET_BYTES];
    let waiting = if icons.is_receiving() { poll_once(bulk.read(&mut data)) } else { Poll::Pending };
    match waiting {
        Poll::Ready(Ok(length)) if icons.would_end_with(length) => {
            icons.feed(&data[..length]);
            icons.begin(channel);
        }
        Poll::Ready(Ok(length)) => {
            icons.begin(channel);
            icons.feed(&data[..length]);
        }
        _ => icons.begin(channel),
    }
}

mod ends;
mod tracker;

use embassy_futures::join::join;
use embassy_time::{Duration, Instant, Timer};
use embedded_storage::nor_flash::NorFlash;
use pavu_desk_protocol::Channel;

use crate::{board::FaderAdc, latest::Latest, shared::Shared};
use ends::Ends;
use tracker::Tracker;

const READ_EVERY: Duration = Duration::from_millis(1);
const SAMPLES_KEPT: u32 = 16;

/// The mean of a burst of samples without its lowest and highest, so that a spike counts for nothing.
fn read(adc: &mut impl FaderAdc, channel: Channel) -> u16 {
    let (mut sum, mut lowest, mut highest) = (0, u32::MAX, 0);
    for _ in 0..SAMPLES_KEPT + 2 {
        let sample = u32::from(adc.sample(channel));
        (sum, lowest, highest) = (sum + sample, lowest.min(sample), highest.max(sample));
    }
    ((sum - lowest - highest + SAMPLES_KEPT / 2) / SAMPLES_KEPT) as u16
}

async fn follow(mut adc: impl FaderAdc, learnt: &Latest<Ends>, shared: &Shared<'_>) {
    let mut trackers = Channel::ALL.map(|channel| Tracker::new(read(&mut adc, channel)));
    loop {
        let started = Instant::now();
        let (mut positions, mut ends) = (shared.positions.get(), learnt.get());
        for (index, tracker) in trackers.iter_mut().enumerate() {
            tracker.update(read(&mut adc, Channel::ALL[index]));
            // A wiper that loses contact on its way can read anything, so only a resting one is believed.
            if tracker.is_at_rest() {
                ends.learn(index, tracker.value());
            }
            positions[index] = ends.position(index, tracker.value());
        }
        shared.positions.set(positions);
        learnt.set(ends);
        Timer::at(started + READ_EVERY).await;
        shared.is_suspended.differs_from(true).await;
    }
}

pub async fn run(adc: impl FaderAdc, mut flash: impl NorFlash, learns_afresh: bool, shared: &Shared<'_>) {
    let ends = &Latest::default();
    if !learns_afresh {
        ends.set(ends::load(&mut flash));
    }
    join(follow(adc, ends, shared), ends::keep(flash, ends, shared)).await;
}

//! The reading at the top of a fader differs between boards: 3308 on the original, up to 4095 on ours.
//! The one at the bottom differs between faders. Both are learnt, and kept in flash.

use embassy_time::{Duration, with_timeout};
use embedded_storage::nor_flash::NorFlash;
use pavu_desk_protocol::CHANNELS;

use crate::{latest::Latest, shared::Shared};

type Readings = [u16; CHANNELS];

const FULL_SCALE: u16 = 4095;
/// Assumed until a fader has rested higher. It must be within the reach of every board.
const LOWEST_TOP: u16 = 3000;
/// Assumed until a fader has rested lower. Bourns allows a residual 500 Ω of 10 kΩ, which reads 205.
const HIGHEST_BOTTOM: u16 = 220;
/// The zones at the ends cover the wiper's end resistance, noise, and the tracker's dead band.
const BOTTOM_ZONE: u16 = 40;
const TOP_ZONE: u16 = 64;

/// Less than this is not worth an erase: the zones cover it.
const SAVE_FROM: u16 = 16;
/// An erase stops the processor, so it waits until no fader moves.
const SAVE_AFTER: Duration = Duration::from_secs(1);

/// A record is a mark, five readings, and the same inverted, in little-endian 16-bit words.
type Record = [[u8; 2]; 12];
/// Firmware 1.0 wrote only the first record, and reads only that.
const MARKS: [[u8; 2]; 2] = [*b"T1", *b"B1"];

#[derive(Clone, Copy, PartialEq)]
pub struct Ends {
    tops: Readings,
    bottoms: Readings,
}

impl Default for Ends {
    fn default() -> Self {
        Self { tops: [LOWEST_TOP; CHANNELS], bottoms: [HIGHEST_BOTTOM; CHANNELS] }
    }
}

impl Ends {
    pub fn learn(&mut self, fader: usize, resting_reading: u16) {
        self.tops[fader] = self.tops[fader].max(resting_reading);
        self.bottoms[fader] = self.bottoms[fader].min(resting_reading);
    }

    /// A high bottom is made up for by a slope twice as steep near it. So the rest of the travel means the
    /// same volume before and after the bottom is learnt.
    pub fn position(&self, fader: usize, reading: u16) -> f32 {
        let span = self.tops[fader] - TOP_ZONE - BOTTOM_ZONE;
        let height = reading.saturating_sub(BOTTOM_ZONE);
        let near_the_bottom = 2 * height.saturating_sub(self.bottoms[fader]);
        f32::from(height.min(near_the_bottom).min(span)) / f32::from(span)
    }

    fn is_wider_than(&self, other: &Self) -> bool {
        (0..CHANNELS).any(|fader| {
            self.tops[fader] >= other.tops[fader] + SAVE_FROM
                || self.bottoms[fader] + SAVE_FROM <= other.bottoms[fader]
        })
    }
}

fn encode(mark: [u8; 2], readings: Readings) -> Record {
    let mut words = readings.into_iter().chain(readings.map(|reading| !reading)).map(u16::to_le_bytes);
    core::array::from_fn(|index| if index == 0 { mark } else { words.next().unwrap_or_default() })
}

fn decode(mark: [u8; 2], record: Record) -> Option<Readings> {
    let readings = core::array::from_fn(|index| u16::from_le_bytes(record[1 + index]).min(FULL_SCALE));
    (encode(mark, readings) == record).then_some(readings)
}

fn last_page<F: NorFlash>(flash: &F) -> u32 {
    (flash.capacity() - F::ERASE_SIZE) as u32
}

pub fn load(flash: &mut impl NorFlash) -> Ends {
    let (mut ends, mut records) = (Ends::default(), [Record::default(); 2]);
    if flash.read(last_page(flash), records.as_flattened_mut().as_flattened_mut()).is_ok() {
        if let Some(tops) = decode(MARKS[0], records[0]) {
            ends.tops = tops.map(|top| top.max(LOWEST_TOP));
        }
        if let Some(bottoms) = decode(MARKS[1], records[1]) {
            ends.bottoms = bottoms.map(|bottom| bottom.min(HIGHEST_BOTTOM));
        }
    }
    ends
}

pub async fn keep(mut flash: impl NorFlash, ends: &Latest<Ends>, shared: &Shared<'_>) {
    let mut saved = ends.get();
    loop {
        ends.until(|ends| ends.is_wider_than(&saved)).await;
        while with_timeout(SAVE_AFTER, shared.positions.differs_from(shared.positions.get())).await.is_ok() {}

        saved = ends.get();
        let records = [encode(MARKS[0], saved.tops), encode(MARKS[1], saved.bottoms)];
        let page = last_page(&flash);
        // A failure is not retried, which would stall the desk every second. The ends still hold in RAM.
        if flash.erase(page, flash.capacity() as u32).is_ok() {
            let _ = flash.write(page, records.as_flattened().as_flattened());
        }
    }
}

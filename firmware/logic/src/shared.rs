//! All that the tasks have in common.

use embassy_sync::blocking_mutex::raw::NoopRawMutex;
use embassy_sync::channel::Channel as Queue;
use embassy_time::Instant;
use pavu_desk_protocol::{CHANNELS, Channel, ICON_BYTES, State};

use crate::{icons::Icons, latest::Latest, watch::Watch};

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Lights {
    pub states: [State; CHANNELS],
    /// One bit a channel.
    pub warnings: u8,
    pub levels: [f32; CHANNELS],
    /// `None` until the host says, which a version 1 host never does.
    pub backlight: Option<u8>,
    /// While the bus is suspended or the host is lost.
    pub is_hidden: bool,
}

impl Lights {
    /// Hidden lights are not forgotten.
    pub fn visible(self) -> Self {
        if self.is_hidden { Self { backlight: Some(0), ..Self::default() } } else { self }
    }
}

pub struct Press {
    pub channel: Channel,
    pub at: Instant,
}

pub struct Shared<'a> {
    pub positions: Latest<[f32; CHANNELS]>,
    pub presses: Queue<NoopRawMutex, Press, 32>,
    pub lights: Latest<Lights>,
    pub icons: Icons<'a>,
    pub watch: Latest<Watch>,
    pub is_suspended: Latest<bool>,
    pub is_lcd_asleep: Latest<bool>,
    pub report_wanted: Latest<bool>,
}

impl<'a> Shared<'a> {
    pub fn new(icon_buffer: &'a mut [u8; ICON_BYTES]) -> Self {
        Self {
            positions: Latest::default(),
            presses: Queue::new(),
            lights: Latest::default(),
            icons: Icons::new(icon_buffer),
            watch: Latest::default(),
            is_suspended: Latest::default(),
            is_lcd_asleep: Latest::default(),
            report_wanted: Latest::default(),
        }
    }

    /// Changes the watch, and hides or shows the lights to match. Meters are out of date by then.
    pub fn update_watch(&self, change: impl FnOnce(&mut Watch)) {
        self.watch.update(change);
        let is_hidden = self.is_suspended.get() || self.watch.get().is_host_lost();
        self.lights.update(|lights| {
            if is_hidden {
                lights.levels = [0.0; CHANNELS];
            }
            lights.is_hidden = is_hidden;
        });
    }

    /// The power-up state.
    pub fn go_dark(&self) {
        self.lights.set(Lights::default());
        self.update_watch(|watch| *watch = Watch::default());
        for channel in Channel::ALL {
            self.icons.remove(channel);
        }
    }
}

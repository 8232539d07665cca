//! Notices a host that has stopped, from whether it still collects messages. An idle host sends nothing.
//!
//! Whoever collects next may be another program, which speaks only version 1. So the desk keeps its lights
//! while it hides them, and sends `Blank` only in answer to a version 2 message.

use embassy_time::{Duration, Instant};
use pavu_desk_protocol::DeskMessage;

#[derive(Clone, Copy, PartialEq)]
struct Armed {
    period: Duration,
    quiet_since: Instant,
    /// When the first message was offered that the host has not collected.
    waiting_since: Option<Instant>,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Blank {
    #[default]
    NotOwed,
    AwaitsVersion2,
    Due,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Watch {
    armed: Option<Armed>,
    is_host_lost: bool,
    /// The host was lost, and nobody has spoken version 2 since.
    pub may_be_version_1: bool,
    blank: Blank,
}

impl Watch {
    pub fn arm(&mut self, seconds: u8, now: Instant) {
        let period = Duration::from_secs(seconds.into());
        self.armed = (seconds > 0).then_some(Armed { period, quiet_since: now, waiting_since: None });
    }

    /// Only a host that armed the watch can be lost.
    pub fn lose_host(&mut self) {
        if self.armed.is_some() {
            (self.is_host_lost, self.may_be_version_1, self.blank) = (true, true, Blank::AwaitsVersion2);
        }
    }

    pub fn is_host_lost(&self) -> bool {
        self.is_host_lost
    }

    /// Whether something should be on offer, only to see if it is collected.
    pub fn wants_probe(&self, now: Instant) -> bool {
        let is_due = |armed: Armed| armed.waiting_since.is_some() || now >= armed.quiet_since + armed.period;
        self.is_host_lost || self.armed.is_some_and(is_due)
    }

    pub fn is_blank_due(&self) -> bool {
        self.blank == Blank::Due
    }

    pub fn on_message(&mut self, is_version_2: bool, now: Instant) {
        if self.is_host_lost {
            self.find_host(now);
        }
        self.may_be_version_1 &= !is_version_2;
        if is_version_2 && self.blank == Blank::AwaitsVersion2 {
            self.blank = Blank::Due;
        }
    }

    pub fn on_waiting(&mut self, now: Instant) {
        if let Some(armed) = &mut self.armed {
            armed.waiting_since.get_or_insert(now);
        }
    }

    pub fn on_collected(&mut self, message: DeskMessage, now: Instant) {
        self.find_host(now);
        if message == DeskMessage::Blank {
            self.blank = Blank::NotOwed;
        }
    }

    /// The host that spoke version 2 is not listening, so the next one to listen may be another.
    pub fn on_not_collected(&mut self) {
        if self.is_blank_due() {
            self.blank = Blank::AwaitsVersion2;
        }
    }

    pub fn check_time(&mut self, now: Instant) {
        let is_late = |armed: Armed| armed.waiting_since.is_some_and(|since| now >= since + armed.period);
        if self.armed.is_some_and(is_late) {
            self.lose_host();
        }
    }

    fn find_host(&mut self, now: Instant) {
        self.is_host_lost = false;
        if let Some(armed) = &mut self.armed {
            (armed.quiet_since, armed.waiting_since) = (now, None);
        }
    }
}

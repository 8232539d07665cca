//! The panel's wiring, generated from `schemas/wiring.json`. A `bool` is a pin's level.

use pavu_desk_protocol::APP_CHANNELS;

/// What an expander's output drives, with the channel's index.
#[derive(Clone, Copy)]
pub enum Lamp {
    LeadA(usize),
    LeadB(usize),
    Warning(usize),
}

/// The top left corners of what the LCD shows for each channel.
pub struct Screen {
    pub(crate) icons: [(u16, u16); APP_CHANNELS],
    pub(crate) numbers: Option<[(u16, u16); APP_CHANNELS]>,
}

include!(concat!(env!("OUT_DIR"), "/wiring.rs"));

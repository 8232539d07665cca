//! The messages between a desk and its host: one a packet, in postcard encoding.
//!
//! A variant's place in its enum is its number on the wire. Append variants; change none.
#![no_std]

use serde::{Deserialize, Serialize, de::DeserializeOwned};

pub const VENDOR_ID: u16 = 0xde5f;
pub const PRODUCT_ID: u16 = 0x3d20;
/// `bcdDevice`: the firmware's version, a digit for each part. From 1.0.0 on, a desk speaks version 2.
pub const DEVICE_RELEASE: u16 = match env!("CARGO_PKG_VERSION").as_bytes() {
    [major, b'.', minor, b'.', patch] => {
        u16::from_be_bytes([*major - b'0', (*minor - b'0') << 4 | (*patch - b'0')])
    }
    _ => panic!("each part of the version must be one digit"),
};
/// `bRequest` and `wValue` of the vendor request that restarts a desk as a drive for its update.
pub const UPDATE_REQUEST: (u8, u16) = (1, u16::from_le_bytes(*b"UP"));
pub const VENDOR_CLASS: u8 = 0xff;
pub const INTERFACE_SUBCLASS: u8 = 0xc3;
pub const INTERFACE_PROTOCOL: u8 = 0xc3;
pub const PACKET_BYTES: usize = 64;

pub const CHANNELS: usize = 5;
/// The channels before main. Each has an icon and a level LED.
pub const APP_CHANNELS: usize = 4;
pub const ICON_SIDE: u16 = 100;
/// RGB565 with the high byte first, in rows from the top.
pub const ICON_BYTES: usize = 2 * ICON_SIDE as usize * ICON_SIDE as usize;

pub type Packet = [u8; PACKET_BYTES];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Channel {
    One,
    Two,
    Three,
    Four,
    Main,
}

impl Channel {
    pub const ALL: [Self; CHANNELS] = [Self::One, Self::Two, Self::Three, Self::Four, Self::Main];

    pub const fn index(self) -> usize {
        self as usize
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum State {
    #[default]
    Inactive,
    Running,
    Muted,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum HostMessage {
    Level(Channel, f32),
    State(Channel, State),
    /// The next [`ICON_BYTES`] of bulk data are this channel's icon.
    Icon(Channel),
    /// Asks for every fader's position, and disarms the watch.
    Report,
    // Version 2 starts here.
    /// One bit a channel.
    Warnings(u8),
    Levels([f32; CHANNELS]),
    Backlight(u8),
    /// Arms the watch with this many seconds; 0 disarms it.
    Watch(u8),
    /// Back to the power-up state.
    Dark,
}

impl HostMessage {
    pub fn is_version_2(&self) -> bool {
        !matches!(self, Self::Level(..) | Self::State(..) | Self::Icon(_) | Self::Report)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum DeskMessage {
    Fader(Channel, f32),
    Press(Channel),
    // Version 2 starts here.
    /// The desk had lost its host, and wants everything again.
    Blank,
}

pub trait Message: Serialize + DeserializeOwned {
    /// Whether the fields hold values that the protocol allows.
    fn is_valid(&self) -> bool;

    fn encode<'a>(&self, packet: &'a mut Packet) -> &'a [u8] {
        postcard::to_slice(self, packet).expect("every message fits a packet")
    }

    fn decode(packet: &[u8]) -> Option<Self> {
        let message: Self = postcard::from_bytes(packet).ok()?;
        // postcard itself lets trailing bytes and padded variant numbers pass.
        let is_exact = message.encode(&mut [0; PACKET_BYTES]) == packet;
        (is_exact && message.is_valid()).then_some(message)
    }
}

impl Message for HostMessage {
    fn is_valid(&self) -> bool {
        match self {
            // A version 1 host sends peaks above 1.
            Self::Level(_, level) => !level.is_nan(),
            Self::Levels(levels) => !levels.iter().any(|level| level.is_nan()),
            Self::Icon(channel) => *channel != Channel::Main,
            _ => true,
        }
    }
}

impl Message for DeskMessage {
    fn is_valid(&self) -> bool {
        match self {
            Self::Fader(_, position) => (0.0..=1.0).contains(position),
            Self::Press(_) | Self::Blank => true,
        }
    }
}

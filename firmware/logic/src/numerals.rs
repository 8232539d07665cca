//! The channels' numbers, as pixels for the LCD.

use pavu_desk_protocol::APP_CHANNELS;

const COLUMNS: usize = 5;
const ROWS: usize = 7;
const DOT_WIDTH: usize = 3;
pub const DOT_HEIGHT: usize = 4;
pub const WIDTH: usize = COLUMNS * DOT_WIDTH;

const DOTS: [[u8; ROWS]; APP_CHANNELS] = [
    [0b00100, 0b01100, 0b00100, 0b00100, 0b00100, 0b00100, 0b01110],
    [0b01110, 0b10001, 0b00001, 0b00010, 0b00100, 0b01000, 0b11111],
    [0b01110, 0b10001, 0b00001, 0b00110, 0b00001, 0b10001, 0b01110],
    [0b00010, 0b00110, 0b01010, 0b10010, 0b11111, 0b00010, 0b00010],
];

/// Each row of dots from the top, in white on black.
pub fn bands(slot: usize) -> impl Iterator<Item = [u8; 2 * WIDTH * DOT_HEIGHT]> {
    DOTS[slot].into_iter().map(|dots| {
        core::array::from_fn(|byte| {
            let column = byte / 2 % WIDTH / DOT_WIDTH;
            u8::MAX * (dots >> (COLUMNS - 1 - column) & 1)
        })
    })
}

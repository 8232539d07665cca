use embassy_time::{Duration, Instant};

const COLUMNS: usize = 240;
const ROWS: usize = 320;

const SLPIN: u8 = 0x10;
const SLPOUT: u8 = 0x11;
const INVOFF: u8 = 0x20;
const INVON: u8 = 0x21;
const DISPON: u8 = 0x29;
const CASET: u8 = 0x2a;
const RASET: u8 = 0x2b;
const RAMWR: u8 = 0x2c;
const MADCTL: u8 = 0x36;
const COLMOD: u8 = 0x3a;
const LCMCTRL: u8 = 0xc0;

/// The value with which the module's maker gets an unmirrored RGB picture. Each bit inverts one of `MADCTL`.
const VENDOR_LCMCTRL: u8 = 0x2c;

/// The controller of the 240 x 240 module, which turns SPI bytes into a frame.
pub struct St7789 {
    memory: Vec<u16>,
    /// The parameters that each command was last given.
    registers: Vec<Vec<u8>>,
    command: u8,
    pixels_written: usize,
    high_byte: Option<u8>,
    is_awake: bool,
    is_on: bool,
    is_inverted: bool,
    deaf_until: Instant,
    pub is_data: bool,
}

impl Default for St7789 {
    /// It has not been reset, and its memory holds noise.
    fn default() -> Self {
        let mut registers = vec![Vec::new(); 256];
        for (command, value) in [(MADCTL, 0), (COLMOD, 0x66), (LCMCTRL, VENDOR_LCMCTRL)] {
            registers[usize::from(command)].push(value);
        }
        Self {
            memory: (0..COLUMNS * ROWS).map(|index| (index * 40_503) as u16 | 1).collect(),
            registers,
            command: 0,
            pixels_written: 0,
            high_byte: None,
            is_awake: false,
            is_on: false,
            is_inverted: false,
            deaf_until: Instant::MAX,
            is_data: false,
        }
    }
}

impl St7789 {
    pub const SIDE: usize = 240;

    pub fn set_reset(&mut self, level: bool) {
        if level {
            self.deaf_until = Instant::now() + Duration::from_millis(120);
        } else {
            *self = Self::default();
        }
    }

    pub fn receive(&mut self, byte: u8) {
        assert!(Instant::now() >= self.deaf_until, "the LCD is not ready");
        if !self.is_data {
            self.obey(byte);
        } else if self.command != RAMWR {
            self.registers[usize::from(self.command)].push(byte);
        } else if let Some(high) = self.high_byte.take() {
            self.write_pixel(u16::from_be_bytes([high, byte]));
        } else {
            self.high_byte = Some(byte);
        }
    }

    fn obey(&mut self, command: u8) {
        (self.command, self.pixels_written, self.high_byte) = (command, 0, None);
        self.registers[usize::from(command)].clear();
        match command {
            SLPIN | SLPOUT => {
                (self.is_awake, self.deaf_until) =
                    (command == SLPOUT, Instant::now() + Duration::from_millis(5))
            }
            INVOFF | INVON => self.is_inverted = command == INVON,
            DISPON => self.is_on = true,
            _ => {}
        }
    }

    pub fn register(&self, command: u8) -> &[u8] {
        &self.registers[usize::from(command)]
    }

    /// The first address of the window along one axis, and its length.
    fn window(&self, command: u8) -> (usize, usize) {
        let [first, last] = self.register(command).as_chunks().0 else { panic!("no window is set") };
        let [first, last] = [first, last].map(|bytes| usize::from(u16::from_be_bytes(*bytes)));
        (first, last + 1 - first)
    }

    fn write_pixel(&mut self, mut colour: u16) {
        assert_eq!(self.register(COLMOD)[0] & 7, 5, "only 16-bit colour is modelled");
        let (mode, flips) = (self.register(MADCTL)[0], self.register(LCMCTRL)[0] ^ VENDOR_LCMCTRL);
        let is_set = |in_mode: u8, in_flips: u8| (mode & in_mode != 0) != (flips & in_flips != 0);
        assert!(!is_set(0x20, 0x02), "exchanged rows and columns are not modelled");

        let ((left, width), (top, height)) = (self.window(CASET), self.window(RASET));
        let (mut column, mut row) =
            (left + self.pixels_written % width, top + self.pixels_written / width % height);
        assert!(column < COLUMNS && row < ROWS, "the window is outside the memory");
        if is_set(0x40, 0x08) {
            column = COLUMNS - 1 - column;
        }
        if is_set(0x80, 0x40) {
            row = ROWS - 1 - row;
        }
        if is_set(0x08, 0x20) {
            colour = colour << 11 | colour & 0x07e0 | colour >> 11;
        }
        self.memory[row * COLUMNS + column] = colour;
        self.pixels_written += 1;
    }

    /// RGB565 in rows from the top, as the user sees it. The glass shows the first 240 rows of the memory,
    /// is mounted upside down, and inverts.
    pub fn frame(&self) -> Vec<u16> {
        let seen = |&colour: &u16| match (self.is_awake && self.is_on, self.is_inverted) {
            (false, _) => 0,
            (true, true) => colour,
            (true, false) => !colour,
        };
        self.memory[..Self::SIDE * COLUMNS].iter().rev().map(seen).collect()
    }
}

from __future__ import annotations

from rig.basics import MS, US
from rig.facts import FLASH, FLASH_BYTES, PAGE
from rig.peripherals.base import Peripheral

ERASE_TIME, PROGRAM_TIME = 40 * MS, 60 * US  # The slowest that the data sheet allows.


class FlashInterface(Peripheral):
    REGISTERS = {0: 0x30, 4: 0, 0xC: 0, 0x10: 0x80, 0x14: 0}

    def write(self, offset: int, value: int) -> None:
        if offset == 4:
            if (self.r[4], value) == (0x4567_0123, 0xCDEF_89AB):
                self.r[0x10] &= ~0x80
            else:
                self.rule(value == 0x4567_0123, "wrong key")
        elif offset == 0xC:
            value = self.r[0xC] & ~(value & 0x34)
        elif offset == 0x10 and self.r[0x10] & 0x80:
            return
        elif offset == 0x10 and value & 0x40:
            is_last = self.r[0x14] // PAGE == (FLASH + FLASH_BYTES) // PAGE - 1
            if self.rule(value & 7 == 2 and is_last, "erased something other than the last page"):
                self.chip.board.last_page[:] = b"\xff" * PAGE
                self.chip.board.erases += 1
            self.stall(ERASE_TIME)
            value &= ~0x40
        self.r[offset] = value
        if offset == 0:
            self.chip.clock_changed()

    def stall(self, time: float) -> None:
        self.rule(self.chip.rcc.r[0] & 2, "erasing and programming need HSI")
        self.chip.now += time
        self.r[0xC] |= 0x20

    def program(self, offset: int, size: int, value: int) -> None:
        page = self.chip.board.last_page
        if self.rule(self.r[0x10] & 0x83 == 1 and size == 2, "a write needs PG, and must be a half-word"):
            if self.rule(page[offset : offset + 2] == b"\xff\xff" or value == 0, "programmed twice"):
                page[offset : offset + 2] = value.to_bytes(2, "little")
            self.stall(PROGRAM_TIME)

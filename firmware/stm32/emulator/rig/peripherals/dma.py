from __future__ import annotations

from rig.facts import AHB
from rig.peripherals.base import Peripheral


class Dma(Peripheral):
    """Only channel 3, which SPI1 sends with."""

    CCR, COUNT, TARGET, SOURCE = 0x30, 0x34, 0x38, 0x3C
    REGISTERS, GATE = dict.fromkeys([0, 4, CCR, COUNT, TARGET, SOURCE], 0), (AHB, 0)

    def write(self, offset: int, value: int) -> None:
        is_on = self.r[self.CCR] & 1
        if offset == 4:
            self.r[0] &= ~(0xF00 if value & 0x100 else value)
        elif offset == self.CCR:
            self.r[offset] = value
            if value & 1 and not is_on:
                self.address = self.r[self.SOURCE]
                self.rule(value & 0x4FF0 == 0x90, "not set for bytes from memory to a peripheral")
                self.rule(self.r[self.TARGET] == 0x4001_300C, "channel 3 does not point at SPI1")
                self.chip.spi.pump()
        elif self.rule(not is_on, "channel set up while enabled"):
            self.r[offset] = value & 0xFFFF if offset == self.COUNT else value

    def take(self) -> bytes:
        """The last bytes go on their own: they are still in SPI's FIFO when the DMA reports the end."""
        left = self.r[self.COUNT] if self.clocked and self.r[self.CCR] & 1 else 0
        count = min(left - 3, 128) if left > 3 else left
        if not count:
            return b""
        self.address += count
        self.r[self.COUNT] -= count
        self.r[0] |= 0 if self.r[self.COUNT] else 0x700
        return bytes(self.chip.cpu.mem_read(self.address - count, count))

    def interrupts(self) -> int:
        return self.r[0] >> 8 & self.r[self.CCR] & 14

from __future__ import annotations

from rig.basics import bits
from rig.peripherals.base import Peripheral


class Exti(Peripheral):
    REGISTERS = dict.fromkeys([0, 4, 8, 0xC, 0x14], 0)

    def write(self, offset: int, value: int) -> None:
        self.r[offset] = self.r[offset] & ~value if offset == 0x14 else value

    def edge_on_a10(self, level: int) -> None:
        if bits(self.chip.syscfg.r[0x10], 8, 4) == 0 and bits(self.r[8 if level else 0xC] & self.r[0], 10):
            self.r[0x14] |= 1 << 10

    def interrupts(self) -> int:
        return self.r[0x14] & self.r[0] & 0xFC00

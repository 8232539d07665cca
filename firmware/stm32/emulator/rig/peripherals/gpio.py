from __future__ import annotations

from typing import TYPE_CHECKING

from rig.basics import bits
from rig.facts import AHB
from rig.peripherals.base import Peripheral

if TYPE_CHECKING:
    from rig.chip import Chip


class Gpio(Peripheral):
    REGISTERS = dict.fromkeys([0, 4, 8, 0xC, 0x10, 0x14, 0x18, 0x20, 0x24, 0x28], 0)
    DEBUG_PINS = {
        "A": {0: 0xA800_0000, 8: 0x0C00_0000, 0xC: 0x6400_0000},
        "B": {0: 0x280, 8: 0xC0, 0xC: 0x100},
    }

    def __init__(self, chip: Chip, port: str) -> None:
        self.port = port
        super().__init__(chip, (AHB, 17 + "ABCDEF".index(port)))

    def reset(self) -> None:
        super().reset()
        self.r.update(self.DEBUG_PINS.get(self.port, {}))
        if self.chip.has_started:
            self.chip.board.pins_changed(self.port)

    def read(self, offset: int) -> int:
        if offset == 0x10:
            pins = (pin for pin in range(16) if bits(self.r[0], 2 * pin, 2) != 3)
            return sum(self.chip.board.level(f"{self.port}{pin}") << pin for pin in pins)
        return self.r[offset]

    def write(self, offset: int, value: int) -> None:
        if offset == 0x18:
            offset, value = 0x14, self.r[0x14] & ~(value >> 16) | value & 0xFFFF
        elif offset == 0x28:
            offset, value = 0x14, self.r[0x14] & ~value
        self.r[offset] = value
        self.chip.board.pins_changed(self.port)

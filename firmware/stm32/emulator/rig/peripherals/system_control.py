from __future__ import annotations

from rig.basics import Restart
from rig.peripherals.base import Peripheral


class SystemControl(Peripheral):
    """NVIC and SCB. Handlers do not nest, so priorities must all be the same."""

    REGISTERS = dict.fromkeys(
        [
            *(base + word for base in (0x100, 0x180, 0x280) for word in (0, 4, 8)),
            *range(0x400, 0x454, 4),
            0xD08,
            0xD0C,
            0xD88,
        ],
        0,
    )
    enabled = 0

    def write(self, offset: int, value: int) -> None:
        if offset < 0x200:
            mask = value << 8 * (offset & 15)
            self.enabled = self.enabled | mask if offset < 0x180 else self.enabled & ~mask
        elif offset == 0xD0C and value >> 16 == 0x05FA and value & 4:
            raise Restart("the firmware asked for a reset, as it does in a panic")
        self.rule(not (0x400 <= offset < 0x500 and value), "interrupt priorities are not modelled")
        self.r[offset] = value

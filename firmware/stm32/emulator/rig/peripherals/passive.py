from __future__ import annotations

from rig.facts import APB1, APB2
from rig.peripherals.base import Peripheral


class Pwr(Peripheral):
    REGISTERS, GATE = {0: 0}, (APB1, 28)


class Syscfg(Peripheral):
    # The HAL routes SPI1's DMA in CFGR3, at 0x50. Only the F303x6/8 has that; on our chip the route is fixed.
    REGISTERS, GATE = {8: 0, 0xC: 0, 0x10: 0, 0x14: 0, 0x50: 0}, (APB2, 0)


class Debug(Peripheral):
    REGISTERS = {4: 0, 8: 0}

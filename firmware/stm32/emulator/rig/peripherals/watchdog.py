from __future__ import annotations

from rig.basics import MS, Restart
from rig.peripherals.base import Peripheral

LSI_HZ = 50_000  # The fastest that the data sheet allows, for the earliest bite.


class Watchdog(Peripheral):
    REGISTERS = {0: 0, 4: 0, 8: 0xFFF, 0xC: 0}
    fed_at: float | None = None
    longest_fast, count = 0.0, 0xFFF

    def period(self, hertz: float = LSI_HZ) -> float:
        return (self.count + 1) * (4 << self.r[4]) / hertz

    def write(self, offset: int, value: int) -> None:
        if offset and not self.rule(self.r[0] == 0x5555, "written while locked"):
            return
        self.r[offset] = value
        if offset == 0 and value == 0xCCCC and self.fed_at is None:
            self.fed_at = self.chip.now
            self.check()
        elif offset == 0 and value == 0xAAAA and self.fed_at is not None:
            self.longest_fast = max(self.longest_fast, self.chip.now - self.fed_at)
            self.fed_at, self.count = self.chip.now, self.r[8]

    def check(self) -> None:
        if self.fed_at is not None and self.chip.now > self.fed_at + self.period():
            self.chip.ended = Restart("the watchdog bit")
        self.later(5 * MS, self.check)

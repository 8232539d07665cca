from __future__ import annotations

from typing import TYPE_CHECKING

from rig.basics import bits, expect
from rig.peripherals.base import Gate, Peripheral

if TYPE_CHECKING:
    from rig.chip import Chip


class Timer(Peripheral):
    """Counts up. PSC waits for an update event; the preload of ARR and CCR is left out."""

    CR1, DIER, SR, EGR, CCER, CNT, PSC, ARR, CCR, BDTR = (
        0,
        0xC,
        0x10,
        0x14,
        0x20,
        0x24,
        0x28,
        0x2C,
        0x34,
        0x44,
    )
    REGISTERS = dict.fromkeys(range(0, 0x48, 4), 0)

    def __init__(self, chip: Chip, gate: Gate, width: int = 16, has_break: bool = False) -> None:
        self.top, self.has_break, self.bus = (1 << width) - 1, has_break, gate[0]
        super().__init__(chip, gate)

    def reset(self) -> None:
        super().reset()
        self.r[self.ARR], self.divider, self.since, self.tick = self.top, 1, 0.0, 1.0

    def catch_up(self) -> None:
        r = self.r
        if not r[self.CR1] & 1:
            self.since = self.chip.now
        elif ticks := int((self.chip.now - self.since) / self.tick):
            self.since += ticks * self.tick
            count, period = r[self.CNT], r[self.ARR] + 1
            for channel in range(4):
                target = r[self.CCR + 4 * channel]
                if target < period and (target - count - 1) % period < ticks:
                    r[self.SR] |= 2 << channel
            r[self.SR] |= count + ticks >= period
            r[self.CNT] = (count + ticks) % period

    def read(self, offset: int) -> int:
        if offset in (self.CNT, self.SR):
            self.catch_up()
        return self.r[offset]

    def write(self, offset: int, value: int) -> None:
        self.catch_up()
        r = self.r
        if offset == self.SR:
            r[offset] &= value
        elif offset == self.EGR and value & 1:
            r[self.CNT], self.divider = 0, r[self.PSC] + 1
            r[self.SR] |= not r[self.CR1] & 4
        else:
            is_count = offset in (self.CNT, self.ARR) or self.CCR <= offset < self.BDTR
            r[offset] = value & (self.top if is_count else 0xFFFF if offset == self.PSC else value)
        self.rule(not r[self.CR1] & 0x78, "only counting up for ever is modelled")
        self.follow_clock()

    def follow_clock(self) -> None:
        self.catch_up()
        self.tick = self.divider / self.chip.rcc.timer(self.bus)
        self.plan()

    def plan(self) -> None:
        """Has the chip look again when the next enabled event is due."""
        self.epoch += 1
        r = self.r
        if r[self.CR1] & 1 and r[self.DIER] & 31:
            targets = [0] + [r[self.CCR + 4 * channel] for channel in range(4)]
            ticks = min(
                (target - r[self.CNT] - 1) % (r[self.ARR] + 1) + 1
                for bit, target in enumerate(targets)
                if bits(r[self.DIER], bit)
            )
            self.later(self.since + (ticks + 0.01) * self.tick - self.chip.now, self.follow_clock)

    def interrupts(self) -> int:
        return self.r[self.SR] & self.r[self.DIER] & 31

    def is_floating(self) -> bool:
        """Without MOE and OSSI, the timer lets go of its pins."""
        return self.has_break and not self.r[self.BDTR] & 0x8400

    def high_share(self, channel: int) -> float:
        r = self.r
        mode = bits(r[0x18 + 4 * (channel // 2)], 8 * (channel % 2), 8) & 0x73
        is_on = self.clocked and r[self.CR1] & 1 and bits(r[self.CCER], 4 * channel) and mode in (0x60, 0x70)
        expect(is_on and (bits(r[self.BDTR], 15) or not self.has_break), f"PWM channel {channel + 1} is off")
        share = min(1.0, r[self.CCR + 4 * channel] / (r[self.ARR] + 1))
        return 1 - share if (mode == 0x70) != bits(r[self.CCER], 4 * channel + 1) else share

    def hertz(self) -> float:
        return 1 / (self.tick * (self.r[self.ARR] + 1))

from __future__ import annotations

from rig.basics import MHZ, US, bits, expect
from rig.facts import AHB, FADER_PINS
from rig.peripherals.base import Peripheral


class Adc(Peripheral):
    ISR, CR, SMPR1, SQR1, DR, CCR = 0, 8, 0x14, 0x30, 0x40, 0x308
    REGISTERS, GATE = {ISR: 0, 4: 0, CR: 0x2000_0000, SMPR1: 0, SQR1: 0, DR: 0, CCR: 0}, (AHB, 28)
    SAMPLE_CYCLES = [1.5, 2.5, 4.5, 7.5, 19.5, 61.5, 181.5, 601.5]
    # Nine time constants (12 bits) of 2.5 kΩ at half travel, with the ADC's switch, its 5 pF and the ribbon.
    SHORTEST_SAMPLE = 0.5 * US

    def reset(self) -> None:
        super().reset()
        self.powered_at: float | None = None
        self.calibrated_at: float | None = None
        self.done_at: float | None = None
        self.checked: dict[int, float] = {}
        self.is_dead, self.conversions = False, 0

    def hertz(self) -> float:
        mode = bits(self.r[self.CCR], 16, 2)
        return self.chip.rcc.hclk() / (1 << mode - 1) if mode else self.chip.rcc.adc()

    def read(self, offset: int) -> int:
        r = self.r
        if self.done_at is not None and not self.is_dead:
            # Polling costs as much time as the conversion has left, in one read.
            if offset != self.DR and self.chip.now < self.done_at:
                self.chip.now = self.done_at
            if self.chip.now >= self.done_at:
                if r[self.ISR] & 4:
                    self.rule(False, "overrun")
                r[self.DR], self.done_at = self.chip.board.sample(bits(r[self.SQR1], 6, 5) - 1), None
                self.conversions += 1
                r[self.ISR] |= 14
                r[self.CR] &= ~4
        if offset == self.DR:
            if not r[self.ISR] & 4:
                self.rule(False, "DR read before the end of the conversion")
            r[self.ISR] &= ~4
        return r[offset]

    def write(self, offset: int, value: int) -> None:
        r = self.r
        if offset == self.CR:
            rising = value & ~r[offset]
            if rising == 4 and value == r[offset] | 4:
                r[offset] = value
                self.done_at = self.chip.now + (self.checked.get(r[self.SQR1]) or self.check_input())
            else:
                self.control(r[offset], value, rising)
        elif offset == self.ISR:
            r[offset] &= ~value
        else:
            if r[self.CR] & 4:
                self.rule(False, "set up during a conversion")
            if offset != self.SQR1:
                self.checked = {}
            r[offset] = value

    def control(self, old: int, value: int, rising: int) -> None:
        now, regulator = self.chip.now, (bits(old, 28, 2), bits(value, 28, 2))
        self.rule(regulator not in ((2, 1), (1, 2)), "ADVREGEN must pass through 00")
        self.rule(not rising & 0x3E, "this use of CR is not modelled")
        self.r[self.CR] = value | old & 0x8000_0005
        if regulator == (0, 1):
            self.powered_at = now
        if rising & 0x8000_0001 and self.rule(0 < self.hertz() <= 72 * MHZ, "no clock, or too fast a one"):
            self.rule(self.powered_at and now - self.powered_at >= 10 * US, "the regulator needs 10 µs")
            if rising & 1:
                is_rested = self.calibrated_at and now - self.calibrated_at >= 4 / self.hertz()
                self.rule(is_rested, "enabled without calibration, or within 4 clocks of it")
                self.later(2 * US, lambda: self.r.update({self.ISR: self.r[self.ISR] | 1}))
            else:
                self.rule(not old & 1, "calibrated while enabled")
                self.later(112 / self.hertz(), self.calibrated)

    def calibrated(self) -> None:
        self.r[self.CR] &= 0x7FFF_FFFF
        self.calibrated_at = self.chip.now

    def check_input(self) -> float:
        """Returns the time of one conversion."""
        sequence = self.r[self.SQR1]
        number = bits(sequence, 6, 5)
        self.rule(self.r[self.ISR] & 1, "started before it was ready")
        expect(1 <= number <= 5 and not sequence & 15, f"ADC input {number} is no fader")
        self.rule(self.chip.mode(FADER_PINS[number - 1]) == "analog", f"input {number}'s pin is not analog")
        cycles = self.SAMPLE_CYCLES[bits(self.r[self.SMPR1], 3 * number, 3)]
        self.rule(cycles / self.hertz() >= self.SHORTEST_SAMPLE, f"input {number} is sampled too briefly")
        self.checked[sequence] = (cycles + 12.5) / self.hertz()
        return self.checked[sequence]

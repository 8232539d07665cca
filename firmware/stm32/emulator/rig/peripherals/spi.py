from __future__ import annotations

from rig.basics import MHZ, bits
from rig.facts import APB2
from rig.peripherals.base import Peripheral


class Spi(Peripheral):
    REGISTERS, GATE = {0: 0, 4: 0x700, 8: 2}, (APB2, 12)
    is_busy = False

    def hertz(self) -> float:
        return self.chip.rcc.pclk(APB2) / (2 << bits(self.r[0], 3, 3))

    def read(self, offset: int) -> int:
        return (0x880 if self.is_busy else 2) if offset == 8 else self.r[offset]

    def write(self, offset: int, value: int) -> None:
        self.rule(not (self.is_busy and offset == 0 and value != self.r[0]), "CR1 changed in mid-transfer")
        self.r[offset] = value
        if offset == 0 and not value & 0x40 and self.chip.output("A4") == 0:
            pull = bits(self.chip.gpio["A"].r[0xC], 10, 2)
            self.rule(
                pull == (1 if value & 2 else 2), "SCK floats while the LCD is selected and SPE is clear"
            )
        self.pump()

    def pump(self) -> None:
        if self.is_busy or not (self.r[0] & 0x40 and self.r[4] & 2) or not (data := self.chip.dma.take()):
            return
        self.rule(
            self.r[0] & 0xA784 == 0x304 and bits(self.r[4], 8, 4) == 7, "not an 8-bit master, MSB first"
        )
        self.rule(self.r[0] & 3 in (0, 3), "the ST7789 samples on the rising edge")
        self.rule(self.hertz() <= 15 * MHZ, "too fast for the ST7789's 66 ns")
        self.rule(self.chip.mode("A5") == self.chip.mode("A7") == "AF5", "its pins are not connected")
        self.rule(self.chip.output("E3") == 1, "the gyroscope is not deselected")
        self.is_busy = True
        self.later(8 * len(data) / self.hertz(), lambda: self.sent(data))

    def sent(self, data: bytes) -> None:
        self.is_busy = False
        if self.chip.output("A4") == 0:
            self.chip.board.lcd.receive(self.chip.output("A8"), data)
        self.pump()

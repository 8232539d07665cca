from __future__ import annotations

from typing import TYPE_CHECKING

from rig.basics import US, bits
from rig.facts import APB1, HSI_HZ
from rig.peripherals.base import Peripheral

if TYPE_CHECKING:
    from rig.panel.expander import Expander


class I2c(Peripheral):
    CR2, TIMING, ISR, ICR, RXDR, TXDR = 4, 0x10, 0x18, 0x1C, 0x24, 0x28
    TXE, TXIS, RXNE, NACKF, STOPF, TC, BUSY = 1, 2, 4, 0x10, 0x20, 0x40, 0x8000
    REGISTERS, GATE = {0: 0, CR2: 0, TIMING: 0, ISR: 1, ICR: 0, RXDR: 0, TXDR: 0}, (APB1, 21)

    device: Expander
    left = is_read = 0

    def bit_time(self) -> float:
        rcc, timing = self.chip.rcc, self.r[self.TIMING]
        clock = rcc.system() if bits(rcc.r[0x30], 4) else HSI_HZ
        counted = (bits(timing, 28, 4) + 1) * (bits(timing, 0, 8) + bits(timing, 8, 8) + 2)
        return (counted + 6) / clock + 0.5 * US  # With synchronisation, filters and edges.

    def flags(self, raised: int = 0, cleared: int = 0) -> None:
        self.r[self.ISR] = self.r[self.ISR] & ~cleared | raised

    def read(self, offset: int) -> int:
        if offset == self.RXDR and self.rule(self.r[self.ISR] & self.RXNE, "RXDR read while empty"):
            self.flags(cleared=self.RXNE)
            self.next_byte()
        return self.r[offset]

    def write(self, offset: int, value: int) -> None:
        if offset == self.ICR:
            return self.flags(cleared=value & 0x3F38)
        if offset == self.ISR:
            return self.flags(value & self.TXE)
        self.r[offset] = value
        if offset == 0 and not value & 1:
            self.epoch += 1
            self.r[self.ISR] = self.TXE
            self.r[self.CR2] &= ~0xE000
        elif offset == self.TIMING:
            self.rule(not self.r[0] & 1, "TIMINGR written while enabled")
        elif offset == self.TXDR and self.rule(self.r[self.ISR] & self.TXIS, "TXDR written out of turn"):
            self.flags(cleared=self.TXIS)
            self.later(9 * self.bit_time(), lambda: self.sent(value & 0xFF))
        elif offset == self.CR2 and value & 0x2000:
            self.start(value)
        elif offset == self.CR2 and value & 0x4000 and self.r[self.ISR] & self.TC:
            self.stop()

    def start(self, control: int) -> None:
        self.rule(self.r[0] & 1 and not control & 0x100_0800, "disabled, or in a mode that is not modelled")
        self.rule(self.bit_time() >= 10 * US, "faster than 100 kHz")
        is_open_drain = bits(self.chip.gpio["B"].r[4], 6, 2) == 3
        self.rule(self.chip.mode("B6") == self.chip.mode("B7") == "AF4" and is_open_drain, "wrong pin set-up")
        self.flags(self.BUSY, self.TC)
        if not self.chip.board.sda_held_for:
            self.later(10 * self.bit_time(), lambda: self.addressed(control))

    def addressed(self, control: int) -> None:
        self.r[self.CR2] &= ~0x2000
        device = self.chip.board.i2c_device(bits(control, 1, 7))
        self.left, self.is_read = bits(control, 16, 8), bits(control, 10)
        if device:
            self.device = device
            self.device.start(self.is_read)
            self.next_byte()
        else:
            self.flags(self.NACKF)
            self.stop()

    def next_byte(self) -> None:
        self.left -= 1
        if self.left < 0 and bits(self.r[self.CR2], 25):
            self.stop()
        elif self.left < 0:
            self.flags(self.TC)
        elif self.is_read:
            self.later(9 * self.bit_time(), self.received)
        else:
            self.flags(self.TXIS)

    def sent(self, byte: int) -> None:
        self.device.write(byte)
        self.next_byte()

    def received(self) -> None:
        self.r[self.RXDR] = self.device.read()
        self.flags(self.RXNE)

    def stop(self) -> None:
        self.flags(cleared=self.TC)
        self.r[self.CR2] &= ~0x4000
        self.later(self.bit_time(), lambda: self.flags(self.STOPF, self.BUSY))

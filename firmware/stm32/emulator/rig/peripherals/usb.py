from __future__ import annotations

import struct
from typing import Literal

from rig.basics import MHZ, US, bits, expect
from rig.facts import APB1
from rig.peripherals.base import Peripheral

Handshake = Literal["ACK", "NAK", "STALL", "silence"]
# The data toggle, and the data.
Packet = tuple[int, bytes]


class PacketMemory(Peripheral):
    """512 bytes. The core sees each half-word in a word of its own."""

    REGISTERS, GATE = dict.fromkeys(range(0, 1024, 4), 0xDEAD), (APB1, 23)

    def write(self, offset: int, value: int) -> None:
        self.r[offset] = value & 0xFFFF


class Usb(Peripheral):
    CNTR, ISTR, DADDR, BTABLE = 0x40, 0x44, 0x4C, 0x50
    REGISTERS, GATE = {**dict.fromkeys(range(0, 32, 4), 0), CNTR: 3, ISTR: 0, DADDR: 0, BTABLE: 0}, (APB1, 23)
    RESET, SUSP, WKUP = 0x400, 0x800, 0x1000
    DISABLED, STALL, NAK, VALID = range(4)
    awake_at = 0.0

    def read(self, offset: int) -> int:
        if offset == self.ISTR:
            for number in range(8):
                if self.r[4 * number] & 0x8080:
                    return self.r[offset] | 0x8000 | bits(self.r[4 * number], 15) << 4 | number
        return self.r[offset]

    def write(self, offset: int, value: int) -> None:
        old = self.r[offset]
        if offset < 32:
            value = old & value & 0x8080 | (old ^ value) & 0x7070 | old & 0x800 | value & 0x70F
        elif offset == self.ISTR:
            value &= old
        elif offset == self.CNTR:
            if old & ~value & 2:
                self.awake_at = self.chip.now
                self.rule(self.chip.rcc.usb() == 48 * MHZ, "its clock is not 48 MHz from HSE")
                self.rule(self.chip.rcc.pclk(APB1) >= 10 * MHZ, "APB1 is below 10 MHz")
            if old & ~value & 1:
                self.rule(
                    not old & 2 and self.chip.now - self.awake_at >= US, "FRES cleared within t_STARTUP"
                )
                self.bus_reset()
        self.r[offset] = value & 0xFFFF

    def interrupts(self) -> int:
        r = self.r
        return self.clocked and self.read(self.ISTR) & r[self.CNTR] & 0xFF00

    def is_up(self) -> bool:
        return self.clocked and not self.r[self.CNTR] & 3

    def bus_reset(self) -> None:
        for offset in range(0, 32, 4):
            self.r[offset] &= 0x8080
        self.r[self.DADDR] = 0
        self.r[self.ISTR] |= self.RESET

    def bus_idle(self) -> None:
        if self.is_up() and not self.r[self.CNTR] & 8:
            self.r[self.ISTR] |= self.SUSP

    def bus_active(self) -> None:
        if self.is_up() and self.r[self.CNTR] & 8:
            self.r[self.CNTR] &= ~4
            self.r[self.ISTR] |= self.WKUP

    def find(self, address: int, endpoint: int, status_at: int) -> int | None:
        is_wired = self.chip.mode("A11") == self.chip.mode("A12") == "AF14"
        is_fast_enough = self.chip.rcc.pclk(APB1) >= 10 * MHZ
        is_listening = (
            is_fast_enough
            and self.is_up()
            and not self.r[self.CNTR] & 12
            and not self.r[self.ISTR] & self.RESET
        )
        if is_wired and is_listening and self.r[self.DADDR] == 0x80 | address:
            for offset in range(0, 32, 4):
                if self.r[offset] & 15 == endpoint and bits(self.r[offset], status_at, 2):
                    return offset
        return None

    def buffer(self, offset: int, is_rx: bool) -> tuple[int, int, int]:
        """Where it starts, its count field, and that field's place."""
        memory, entry = self.chip.pma.r, 2 * (self.r[self.BTABLE] + 2 * offset + 4 * is_rx)
        return memory[entry], memory[entry + 4], entry + 4

    def room(self, count: int) -> int:
        return 32 * (bits(count, 10, 5) + 1) if count & 0x8000 else 2 * bits(count, 10, 5)

    def token_in(self, address: int, endpoint: int) -> Handshake | Packet:
        """Returns a handshake, or the data toggle and the data."""
        if (offset := self.find(address, endpoint, 4)) is None:
            return "silence"
        register = self.r[offset]
        if bits(register, 4, 2) != self.VALID:
            return "NAK" if bits(register, 4, 2) == self.NAK else "STALL"
        start, count, _ = self.buffer(offset, False)
        count &= 0x3FF
        expect(start + count <= 512 and count <= 64, "an IN buffer is too long, or leaves the packet memory")
        data = b"".join(struct.pack("<H", self.chip.pma.r[2 * at]) for at in range(start, start + count, 2))
        self.r[offset] = register ^ 0x50 | 0x80
        return bits(register, 6), data[:count]

    def token_out(
        self, address: int, endpoint: int, toggle: int, data: bytes, is_setup: bool = False
    ) -> Handshake:
        if (offset := self.find(address, endpoint, 12)) is None:
            return "silence"
        register = self.r[offset]
        is_control = bits(register, 9, 2) == 1
        if is_setup:
            if not is_control or register & 0x8000:
                return "silence"
            register = register & ~0x7070 | 0x3860
        elif bits(register, 12, 2) != self.VALID:
            return "NAK" if bits(register, 12, 2) == self.NAK else "STALL"
        elif is_control and register & 0x100 and data:
            return "STALL"
        elif toggle != bits(register, 14):
            return "ACK"  # Taken for a repeat, and dropped.
        elif not register & 0x8000:
            register &= ~0x800
        start, count, count_at = self.buffer(offset, True)
        if len(data) > self.room(count):
            return "STALL"
        expect(start + self.room(count) <= 512, "an OUT buffer leaves the packet memory")
        for at in range(0, len(data), 2):
            self.chip.pma.r[2 * (start + at)] = int.from_bytes(data[at : at + 2], "little")
        self.chip.pma.r[count_at] = count & 0xFC00 | len(data)
        self.r[offset] = register ^ 0x5000 | 0x8000
        return "ACK"

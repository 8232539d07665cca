from __future__ import annotations

import struct
from collections import defaultdict
from collections.abc import Callable
from typing import TYPE_CHECKING

from rig.basics import MHZ, MS, Failure, expect, same
from rig.peripherals.usb import Handshake, Packet

if TYPE_CHECKING:
    from rig.chip import Chip


class GaveUp(Exception):
    pass


class Host:
    """Holds the device to the times of USB 2.0, chapter 9, and follows the data toggles."""

    def __init__(self, chip: Chip) -> None:
        self.chip, self.address, self.packet_bytes = chip, 0, 64
        self.toggles: dict[int, int] = defaultdict(int)
        self.inbox: list[bytes] = []
        self.is_idle, self.idle_frames, self.is_polling = True, 0, False
        self.messages_out = self.messages_in = self.bulk = 0
        # After this many more answers from the device, the host raises GaveUp.
        self.answers_left = -1
        self.frame()

    def frame(self) -> None:
        self.chip.at(self.chip.now + MS, self.frame)
        if self.is_idle:
            self.idle_frames += 1
            if self.idle_frames >= 3:
                self.chip.usb.bus_idle()
        elif self.is_polling:
            answer = self.chip.usb.token_in(self.address, self.messages_in & 15)
            # A packet with the wrong toggle is taken for a repeat, and dropped.
            if isinstance(answer, tuple) and answer[0] == self.toggles[self.messages_in]:
                self.toggles[self.messages_in] ^= 1
                self.inbox.append(answer[1])

    def suspend(self) -> None:
        self.is_idle, self.idle_frames = True, 0

    def wake(self, is_reset: bool = False, time: float = 20 * MS) -> None:
        was_polling, self.is_idle, self.is_polling = self.is_polling, False, False
        self.chip.usb.bus_active()
        if is_reset and self.chip.usb.is_up():
            self.chip.usb.bus_reset()
            self.address = 0
        self.chip.run(time)  # A reset and its recovery time, or the resume signal.
        self.is_polling = was_polling and not is_reset

    def persist(
        self, transaction: Callable[[], Handshake | Packet], size: int, patience: float
    ) -> Handshake | Packet:
        deadline, silences = self.chip.now + patience, 0
        while True:
            answer = transaction()
            self.answers_left -= answer not in ("NAK", "silence")
            if self.answers_left == 0:
                self.answers_left = -1
                raise GaveUp
            self.chip.run((size + 13) * 8 / (12 * MHZ))
            silences = silences + 1 if answer == "silence" else 0
            expect(silences < 3, "the device does not answer")
            if answer not in ("NAK", "silence"):
                return answer
            expect(self.chip.now < deadline, f"NAK for more than {patience / MS:.0f} ms")

    def put(self, endpoint: int, toggle: int, data: bytes, is_setup: bool = False) -> Handshake | Packet:
        usb, patience = self.chip.usb, MS if is_setup else 200 * MS if endpoint else 50 * MS
        return self.persist(
            lambda: usb.token_out(self.address, endpoint, toggle, data, is_setup), len(data), patience
        )

    def control(
        self, kind: int, request: int, value: int = 0, index: int = 0, length: int = 0
    ) -> bytes | None:
        """Returns the data, or None after a stall. A request that carries data carries zeros."""
        same(self.put(0, 0, struct.pack("<BBHHH", kind, request, value, index, length), True), "ACK", "SETUP")
        is_read = kind & 0x80
        for at in range(0, 0 if is_read else length, self.packet_bytes):
            if (
                self.put(0, 1 - at // self.packet_bytes % 2, bytes(min(length - at, self.packet_bytes)))
                == "STALL"
            ):
                return None
        data, toggle = b"", 1
        while True:
            answer = self.persist(lambda: self.chip.usb.token_in(self.address, 0), 8, 50 * MS)
            if isinstance(answer, str):
                return None
            same(answer[0], toggle, "endpoint 0's data toggle")
            data, toggle = data + answer[1], toggle ^ 1
            expect(len(data) <= length, "more data than was asked for")
            if len(answer[1]) < self.packet_bytes or len(data) == length:
                break
        if is_read:
            same(self.put(0, 1, b""), "ACK", "status")
        return data

    def descriptor(self, kind: int, number: int = 0, length: int = 255) -> bytes:
        data = self.control(0x80, 6, kind << 8 | number, 0x409 if number else 0, length)
        if data is None:
            raise Failure(f"descriptor {kind} was stalled")
        return data

    def give_address(self, address: int) -> None:
        same(self.control(0, 5, address), b"", "SET_ADDRESS")
        self.address = address
        self.chip.run(2 * MS)

    def enumerate(self) -> None:
        self.wake(is_reset=True)
        self.packet_bytes = self.descriptor(1, length=64)[7]
        self.wake(is_reset=True)
        self.give_address(9)
        self.device = self.descriptor(1, length=18)
        rest = self.descriptor(2, length=int.from_bytes(self.descriptor(2, length=9)[2:4], "little"))
        self.descriptors: list[bytes] = []
        while rest:
            self.descriptors, rest = self.descriptors + [rest[: rest[0]]], rest[rest[0] :]
        self.strings = [self.descriptor(3, number)[2:].decode("utf-16-le") for number in self.device[14:17]]
        endpoints = {(part[2] >> 7, part[3]): part[2] for part in self.descriptors if part[1] == 5}
        self.messages_out, self.messages_in, self.bulk = endpoints[0, 3], endpoints[1, 3], endpoints[0, 2]
        self.configure()

    def configure(self) -> None:
        self.is_polling = False
        same(self.control(0, 9, 1), b"", "SET_CONFIGURATION")
        self.toggles.clear()
        self.is_polling = True

    def out(self, endpoint: int, data: bytes) -> None:
        expect(endpoint, "the desk has not enumerated")
        for at in range(0, len(data), 64):
            answer = self.put(endpoint, self.toggles[endpoint], data[at : at + 64])
            same(answer, "ACK", f"OUT to endpoint {endpoint}")
            self.toggles[endpoint] ^= 1

    def send(self, layout: str, *fields: float) -> None:
        self.out(self.messages_out, struct.pack("<" + layout, *fields))
        self.chip.run(MS)

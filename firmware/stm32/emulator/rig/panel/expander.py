from __future__ import annotations

from typing import TYPE_CHECKING

from rig.basics import bits, expect

if TYPE_CHECKING:
    from rig.panel.board import Board


class Expander:
    """A PCA9555 has two ports, a PCA9536 one. Registers: input, output, polarity, direction."""

    def __init__(self, board: Board, ports: int) -> None:
        self.board, self.ports, self.grounded = board, ports, 0
        self.power_up()

    def power_up(self) -> None:
        self.r = [value for value in (0, 0xFF, 0, 0xFF) for _ in range(self.ports)]
        self.wants_pointer = False
        self.pointer, self.seen = 0, [0xFF] * self.ports

    def word(self, register: int) -> int:
        return int.from_bytes(bytes(self.r[register * self.ports :][: self.ports]), "little")

    def pins(self) -> int:
        return (self.word(1) | self.word(3)) & ~self.grounded

    def drives(self, bit: int) -> int | None:
        return None if bits(self.word(3), bit) else bits(self.word(1), bit)

    def is_interrupting(self) -> bool:
        return bool((self.pins() ^ int.from_bytes(bytes(self.seen), "little")) & self.word(3))

    def start(self, is_read: int) -> None:
        self.wants_pointer = not is_read

    def write(self, byte: int) -> None:
        if self.wants_pointer:
            expect(byte < len(self.r), f"an expander has no register {byte}")
            self.pointer, self.wants_pointer = byte, False
        else:
            self.r[self.pointer] = byte
            self.pointer ^= self.ports - 1
            self.board.expander_changed()

    def read(self) -> int:
        at, value = self.pointer, self.r[self.pointer]
        if at < self.ports:
            self.seen[at] = bits(self.pins(), 8 * at, 8)
            value = self.seen[at] ^ self.r[2 * self.ports + at]
        self.pointer ^= self.ports - 1
        self.board.expander_changed()
        return value

from __future__ import annotations

import struct
from typing import TYPE_CHECKING

from rig.basics import MS, US

if TYPE_CHECKING:
    from rig.panel.board import Board


class St7789:
    SLPIN, SLPOUT, INVON, DISPON, CASET, RASET, RAMWR = b"\x10\x11\x21\x29\x2a\x2b\x2c"
    MADCTL, COLMOD, LCMCTRL = b"\x36\x3a\xc0"

    def __init__(self, board: Board) -> None:
        self.board, self.memory = board, bytearray(b"\x55" * (240 * 320 * 2))
        self.commands: dict[int, bytes] = {}
        self.command: int | None = None
        self.reset_at: float | None = None
        self.quiet_until, self.written = 0.0, 0

    def rule(self, holds: object, complaint: str) -> bool:
        if not holds:
            self.board.chip.complain(f"ST7789: {complaint}")
        return bool(holds)

    def reset_line(self, level: int | None) -> None:
        now = self.board.chip.now
        if level == 0:
            self.commands, self.command, self.reset_at, self.quiet_until = {}, None, now, float("inf")
        elif self.reset_at is not None and self.quiet_until == float("inf"):
            self.rule(now - self.reset_at >= 10 * US, "reset pulse too short")
            self.quiet_until = now + 120 * MS

    def receive(self, is_data: int | None, data: bytes) -> None:
        now = self.board.chip.now
        self.rule(self.reset_at is not None and now >= self.quiet_until, "spoken to before it was ready")
        if not is_data:
            for command in data:
                self.command, self.commands[command], self.written = command, b"", 0
                if command in (self.SLPIN, self.SLPOUT):
                    self.commands.pop(command ^ 1, None)
                    self.quiet_until = now + 5 * MS
        elif self.command == self.RAMWR:
            (left, right), (top, bottom) = (
                struct.unpack(">HH", self.commands[c]) for c in (self.CASET, self.RASET)
            )
            width = 2 * (right - left + 1)
            is_inside = left <= right < 240 and top <= bottom < 320
            if self.rule(is_inside and self.written + len(data) <= width * (bottom - top + 1), "bad window"):
                for byte in data:
                    row, column = divmod(self.written, width)
                    self.memory[480 * (top + row) + 2 * left + column] = byte
                    self.written += 1
        elif self.command is None:
            self.rule(False, "data without a command")
        else:
            self.commands[self.command] += data

    def is_asleep(self) -> bool:
        return self.SLPOUT not in self.commands

    def glass(self) -> bytes | None:
        """The original's settings, known to put the last 240 rows upright on the glass."""
        wanted = {
            self.SLPOUT: b"",
            self.INVON: b"",
            self.DISPON: b"",
            self.MADCTL: b"\0",
            self.COLMOD: b"\x55",
            self.LCMCTRL: b"\x60",
        }
        if all(self.commands.get(command) == value for command, value in wanted.items()):
            return bytes(self.memory[480 * 80 :])
        return None

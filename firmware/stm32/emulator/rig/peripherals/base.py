from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rig.chip import Chip

Gate = tuple[int, int]


class Peripheral:
    """REGISTERS maps each modelled offset to its reset value. GATE is its enable register and bit in RCC."""

    REGISTERS: dict[int, int] = {}
    GATE: Gate | None = None

    def __init__(self, chip: Chip, gate: Gate | None = None) -> None:
        self.chip, self.gate, self.name = chip, gate or self.GATE, type(self).__name__
        self.clocked, self.epoch = self.gate is None, 0
        self.reset()

    def reset(self) -> None:
        self.r = dict(self.REGISTERS)
        self.epoch += 1

    def read(self, offset: int) -> int:
        return self.r[offset]

    def write(self, offset: int, value: int) -> None:
        self.r[offset] = value

    def interrupts(self) -> int:
        return 0

    def rule(self, holds: object, complaint: str) -> bool:
        if not holds:
            self.chip.complain(f"{self.name}: {complaint}")
        return bool(holds)

    def later(self, delay: float, action: Callable[[], object]) -> None:
        """Forgotten if the epoch moves on first."""
        epoch = self.epoch
        self.chip.at(self.chip.now + delay, lambda: epoch == self.epoch and action())

from __future__ import annotations

import random
from collections.abc import Callable
from typing import TYPE_CHECKING

from rig.basics import MS, same
from rig.facts import BUTTON_BITS, FADER_PINS, LEVEL_PINS, PAGE
from rig.panel.expander import Expander
from rig.panel.st7789 import St7789

if TYPE_CHECKING:
    from rig.chip import Chip

# Driven by the Discovery's sensors, clock, serial port, or the panel's interrupt line.
FOREIGN_PINS = ["A6", "A10", "C5", "E0", "E1", "E2", "E4", "E5", "F0", "F1"]
DARK = {"levels": [0] * 4, "bar": 0, "buttons": [None] * 5, "warnings": 0, "backlight": 0}


class Board:
    """All that outlives a restart of the chip."""

    chip: Chip

    def __init__(self) -> None:
        self.complaints: dict[str, int] = {}
        self.noise, self.faders = random.Random(1), [1500] * 5
        self.clock_delay = 1 * MS
        # Changes what the firmware writes to these addresses.
        self.faults: dict[int, Callable[[int], int]] = {}
        self.last_page, self.erases = bytearray(b"\xff" * PAGE), 0
        self.pca9555, self.pca9536, self.lcd = Expander(self, 2), Expander(self, 1), St7789(self)
        self.is_powered, self.sda_held_for, self.interrupt_line = True, 0, 1
        self.shifted = self.latched = 0x5A5A5A
        self.levels: dict[str, int | None] = {}
        self.unplugged: list[float] = []

    def sample(self, channel: int) -> int:
        # Less noise than the firmware's finest step, so that every message has a cause.
        return min(4095, max(0, self.faders[channel] + self.noise.getrandbits(2) - 2))

    def i2c_device(self, address: int) -> Expander | None:
        return {0x20: self.pca9555, 0x41: self.pca9536}.get(address) if self.is_powered else None

    def level(self, pin: str) -> int:
        if pin == "B7" and self.sda_held_for:
            return 0
        driven = self.chip.output(pin)
        return (
            {"A10": self.interrupt_line, "B6": 1, "B7": 1, "A12": 1}.get(pin, 0) if driven is None else driven
        )

    def hold(self, channel: int, is_down: bool) -> None:
        self.pca9555.grounded = is_down << BUTTON_BITS[channel]
        self.expander_changed()

    def expander_changed(self) -> None:
        if any(self.pca9555.drives(bit) is not None for bit in BUTTON_BITS):
            self.chip.complain("PCA9555: a button's pin is an output")
        level = int(not self.pca9555.is_interrupting())
        if level != self.interrupt_line:
            self.interrupt_line = level
            self.chip.exti.edge_on_a10(level)

    def pins_changed(self, port: str) -> None:
        chip = self.chip
        for pin in FOREIGN_PINS + FADER_PINS:
            if pin[0] == port and chip.mode(pin) not in ("input", "analog"):
                chip.complain(f"P{pin} is driven, but something else drives it")
        if port == "A" and not chip.mode("A13") == chip.mode("A14") == "AF0":
            chip.complain("SWD has lost its pins")
        for pin in {"A": ("A4", "A8", "A9", "A12"), "B": ("B6", "B12", "B13")}.get(port, ()):
            old, new = self.levels.get(pin), chip.output(pin)
            if old != new:
                self.levels[pin] = new
                self.edge(pin, old, new)

    def edge(self, pin: str, old: int | None, new: int | None) -> None:
        if pin in ("A4", "A8") and self.chip.spi.is_busy:
            self.chip.complain("the LCD's select or D/C changed in mid-byte")
        elif pin == "A9":
            self.lcd.reset_line(new)
        elif pin == "A12" and 0 in (old, new):
            self.unplugged.append(self.chip.now)
        elif pin == "B6" and old == 0:
            self.sda_held_for = max(0, self.sda_held_for - 1)
        elif pin == "B13" and new == 1:
            self.shifted = (self.shifted << 1 | self.level("B15")) & 0xFFFFFF
        elif pin == "B12" and new == 1:
            self.latched = self.shifted

    def bar(self) -> int:
        """A bit for each lit segment."""
        return ~self.latched & 0xFFFFF

    def lights(self) -> dict[str, object]:
        chip, big = self.chip, self.pca9555
        for pin in LEVEL_PINS + ["B0"]:
            same(chip.mode(pin), "AF2", f"P{pin}")
        colours: dict[tuple[int | None, int | None], str] = {(1, 0): "green", (0, 1): "red"}
        return {
            "levels": [
                0 if chip.tim1.is_floating() else round(1 - chip.tim1.high_share(n), 3) for n in range(4)
            ],
            "bar": self.bar(),
            "buttons": [colours.get((big.drives(bit + 1), big.drives(bit + 2))) for bit in BUTTON_BITS],
            "warnings": sum((self.pca9536.drives(bit) == 0) << bit for bit in range(4))
            | (big.drives(0) == 0) << 4,
            "backlight": round(chip.tim3.high_share(2), 2),
        }

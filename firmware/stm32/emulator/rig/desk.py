import struct
from collections.abc import Callable

from rig.basics import MS, expect, same
from rig.chip import Chip
from rig.facts import FLASH, FLASH_BYTES, ICON_CORNERS, PAGE, RAM, RAM_BYTES
from rig.host import Host
from rig.panel.board import Board

SPARE_STACK_BYTES = 2048


def position(reading: int, top: int = 3000) -> float:
    """What the manual promises, above the lowest ninth of the travel."""
    return min(1, max(0, (reading - 40) / (top - 64 - 40)))


class Desk:
    """An image on its chip and panel, with a host, and what a test does with them."""

    def __init__(self, image: bytes) -> None:
        expect(400 <= len(image) <= FLASH_BYTES - PAGE, f"{len(image)} bytes is no image for this chip")
        stack, entry = struct.unpack_from("<II", image)
        same(stack, RAM + RAM_BYTES, "the initial stack pointer")
        expect(entry & 1 and FLASH < entry < FLASH + len(image), f"the reset vector is {entry:#x}")
        self.image, self.board, self.picture = image, Board(), bytearray(240 * 480)
        self.chip = Chip(image, self.board)
        self.host = Host(self.chip)

    def restart(self) -> None:
        self.check()
        self.board.unplugged.clear()
        self.chip = Chip(self.image, self.board, self.chip.now)
        self.host = Host(self.chip)

    def check(self) -> None:
        """Fails if anything was used against its manual, or the stack came near the static data."""
        complaints = [f"{complaint} (near {pc:#x})" for complaint, pc in self.board.complaints.items()]
        expect(not complaints, "; ".join(complaints))
        used, free = self.chip.stack()
        expect(free >= SPARE_STACK_BYTES, f"the stack took {used} bytes, and left {free}")

    def until(self, holds: Callable[[], object], limit: float, complaint: str) -> float:
        """Returns the time it took."""
        start = self.chip.now
        while not holds():
            expect(self.chip.now - start < limit, complaint)
            self.chip.run(min(MS, limit / 100))
        return self.chip.now - start

    def plug_in(self) -> None:
        unplugged = self.board.unplugged
        self.until(lambda: len(unplugged) == 2, 100 * MS, "D+ was not pulled low and let go")
        expect(unplugged[1] - unplugged[0] >= 5 * MS, "D+ was low too briefly")
        self.chip.run(100 * MS)  # The host's debounce.
        self.host.enumerate()

    def shows(self, limit: float = 20 * MS, **wanted: object) -> None:
        def seen() -> dict[str, object]:
            return {key: value for key, value in self.board.lights().items() if key in wanted}

        deadline = self.chip.now + limit
        while seen() != wanted and self.chip.now < deadline:
            self.chip.run(MS)
        same(seen(), wanted, "the panel shows")

    def draws(self, limit: float = 100 * MS) -> None:
        self.until(lambda: self.board.lcd.glass() == bytes(self.picture), limit, "the LCD's picture is wrong")

    def expect_icon(self, channel: int, pixels: bytes) -> None:
        x, y = ICON_CORNERS[channel]
        for row in range(100):
            at = 480 * (y + row) + 2 * x
            self.picture[at : at + 200] = pixels[200 * row : 200 * row + 200]

    def send_icon(self, channel: int, pixels: bytes) -> None:
        self.host.send("BB", 2, channel)
        self.host.out(self.host.bulk, pixels)
        self.expect_icon(channel, pixels)

    def collect(self, count: int, limit: float = 20 * MS) -> list[bytes]:
        inbox = self.host.inbox
        self.until(lambda: len(inbox) >= count, limit, f"fewer than {count} messages came")
        messages, inbox[:] = inbox[:], []
        return messages

    def report(self) -> list[float]:
        self.host.inbox.clear()
        self.host.send("B", 3)
        faders = [struct.unpack("<BBf", message) for message in self.collect(5)]
        same([fader[:2] for fader in faders], [(0, channel) for channel in range(5)], "the report")
        return [fader[2] for fader in faders]

    def reports_its_faders(self, top: int = 3000) -> None:
        for got, reading in zip(self.report(), self.board.faders, strict=True):
            expect(abs(got - position(reading, top)) < 0.004, f"a reading of {reading} gave {got:.3f}")

    def press(self, channel: int) -> None:
        self.board.hold(channel, True)
        messages = self.collect(1, 25 * MS)
        self.board.hold(channel, False)
        self.chip.run(40 * MS)
        same(messages + self.host.inbox, [bytes([1, channel])], "messages")

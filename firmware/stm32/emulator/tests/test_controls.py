import random
import struct

import pytest

from rig.basics import MS, US
from rig.desk import position

# As firmware 1.0 saved five tops of 4000.
RELEASED_RECORD = b"T1" + b"\xa0\x0f" * 5 + b"\x5f\xf0" * 5 + b"\0\0"


def is_at(channel, reading):
    return (0, channel, pytest.approx(position(reading), abs=0.004))


def test_each_faders_reading_arrives_on_the_in_endpoint(desk):
    for channel, reading in [*enumerate([0, 700, 2000, 2500, 2980]), (4, 1000)]:
        desk.board.faders[channel] = reading
        desk.chip.run(6 * MS)
        assert struct.unpack("<BBf", desk.collect(1)[-1]) == is_at(channel, reading)
    desk.reports_its_faders()


def test_a_position_that_nobody_collected_is_replaced_in_the_endpoint(desk):
    desk.host.is_polling = False
    for reading in 500, 2500:
        desk.board.faders[1] = reading
        desk.chip.run(25 * MS)
    desk.host.is_polling = True
    desk.chip.run(10 * MS)
    assert [struct.unpack("<BBf", message) for message in desk.collect(1)] == [is_at(1, 2500)]


def test_each_press_arrives_once(desk):
    for channel in range(5):
        desk.press(channel)
    assert desk.chip.taken[40] >= 3, "the interrupt line was not used"


def test_the_release_s_tops_load_and_are_saved_again_with_the_bottoms(unpowered):
    desk, board = unpowered, unpowered.board
    board.last_page[: len(RELEASED_RECORD)] = RELEASED_RECORD
    board.faders = [10, 205, 2000, 3000, 3900]
    desk.plug_in()
    assert desk.report() == pytest.approx(
        [0, 0, *(position(reading, 4000) for reading in board.faders[2:])], abs=0.002
    )
    desk.until(lambda: board.erases, 1500 * MS, "nothing was saved")
    desk.chip.run(10 * MS)
    assert board.last_page.startswith(RELEASED_RECORD)
    assert desk.chip.flash.r[0x10] & 0x80, "flash was left unlocked"
    assert desk.chip.watchdog.longest_fast < 100 * MS

    board.faders = [200, 200, 2000, 2000, 2000]
    desk.restart()
    desk.plug_in()
    assert desk.report() == pytest.approx([position(200, 4000), 0, *[position(2000, 4000)] * 3], abs=0.002)
    assert board.erases == 1


@pytest.mark.parametrize("load", ["idle", "busy"])
def test_a_move_is_in_the_endpoint_within_5_ms(desk, load, pytestconfig):
    """The time is the emulator's own, so it does not depend on this machine."""
    chip, host, chance, delays = desk.chip, desk.host, random.Random(3), []
    desk.draws(800 * MS)
    host.is_polling = False

    def take():
        """Looks far more often than a host, to see when a packet is ready."""
        packet = chip.usb.token_in(host.address, host.messages_in & 15)
        if isinstance(packet, tuple) and packet[1][0] == 0 and len(delays) < len(moved_at):
            delays.append(chip.now - moved_at[-1])
        chip.at(chip.now + 50 * US, take)

    def move():
        if len(delays) == len(moved_at):
            desk.board.faders[len(moved_at) % 5] ^= 256
            moved_at.append(chip.now)
        chip.at(chip.now + chance.uniform(5, 7) * MS, move)

    moved_at = []
    take()
    move()
    while len(delays) < pytestconfig.getoption("--moves"):
        turn = len(delays)
        assert chip.now - moved_at[-1] < 20 * MS, "a move was never reported"
        if load == "busy":
            desk.board.hold(0, chance.random() < 0.5)
            host.send("BBB", 1, turn % 5, chance.choice([1, 2]))
            host.send("BB", 4, chance.getrandbits(5))
            host.send("B5f", 5, *(chance.random() for _ in range(5)))
            if turn % 4 == 0:
                desk.send_icon(chance.randrange(4), bytes(20000))
        chip.run(MS)
    print(f"\nWorst delay, {load}: {max(delays) / MS:.1f} ms")
    assert max(delays) < 5 * MS

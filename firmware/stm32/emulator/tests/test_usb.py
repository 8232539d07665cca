import itertools
import random
import struct

import pytest

from rig.basics import MS, US, bits
from rig.facts import UID
from rig.host import GaveUp
from rig.peripherals.usb import Usb


def test_it_enumerates_as_a_full_speed_desk_of_version_2(desk):
    host = desk.host
    vendor, product, release = struct.unpack_from("<HHH", host.device, 8)
    assert (vendor, product) == (0xDE5F, 0x3D20) and release >= 0x100
    assert host.descriptors[1][4:8] == b"\x03\xff\xc3\xc3"
    assert sorted(part[3:] for part in host.descriptors[2:]) == [b"\2\x40\0\0"] + [b"\3\x40\0\1"] * 2
    assert host.strings == ["Pavu Desk", "Pavu Desk", UID.hex().upper()]
    for kind in 6, 7, 10:  # Device qualifier, other speed, debug.
        assert host.control(0x80, 6, kind << 8, 0, 10) is None
    assert host.control(0x40, 1, 0x5055) is None, "only a Pico can restart as a drive"
    desk.reports_its_faders()


def test_the_buffers_lie_apart_in_512_bytes(desk):
    usb, spans = desk.chip.usb, [(desk.chip.usb.r[Usb.BTABLE], 64)]
    for offset, is_rx in itertools.product(range(0, 32, 4), (False, True)):
        if bits(usb.r[offset], 12 if is_rx else 4, 2):
            start, count, _ = usb.buffer(offset, is_rx)
            spans.append((start, usb.room(count) if is_rx else 64))
    assert len(spans) == 6
    for (start, size), (following, _) in itertools.pairwise([*sorted(spans), (512, 0)]):
        assert start + size <= following


def test_halts_clear_and_configuring_again_loses_no_packet(desk):
    host = desk.host
    for endpoint, sets_first in itertools.product((host.messages_in, host.messages_out), (True, False)):
        while not host.toggles[endpoint]:
            desk.reports_its_faders()
        if sets_first:
            assert host.control(2, 3, 0, endpoint) == b""
            assert host.control(0x82, 0, 0, endpoint, 2) == b"\1\0"
        assert host.control(2, 1, 0, endpoint) == b""
        host.toggles[endpoint] = 0
        desk.reports_its_faders()
    for _ in range(2):
        host.configure()
        desk.reports_its_faders()


# Each with the number of transactions that the device answers.
REQUESTS = {
    "set address": ((0, 5, 21), 2),
    "set configuration": ((0, 9, 1), 2),
    "clear halt": ((2, 1, 0, 0x81), 2),
    "get descriptor": ((0x80, 6, 0x200, 0, 255), 3),
    "get qualifier": ((0x80, 6, 0x600, 0, 10), 2),
    "two packets of data": ((0x40, 9, 0, 0, 100), 4),
}


@pytest.mark.parametrize(("setup", "transactions"), REQUESTS.values(), ids=REQUESTS)
def test_a_bus_reset_at_any_point_of_a_request_is_survived(desk, setup, transactions):
    host, chance = desk.host, random.Random(1)
    # The firmware takes up to some 600 µs to come round to a request.
    delays = [0, 20 * US, *(chance.uniform(30, 600) * US for _ in range(4)), 2 * MS]
    for answers, delay in itertools.product(range(1, transactions + 1), delays):
        host.answers_left = answers
        with pytest.raises(GaveUp):
            host.control(*setup)
        desk.chip.run(delay)
        host.wake(is_reset=True, time=3 * MS)
        assert host.descriptor(1) == host.device
        assert host.control(0x80, 8, length=1) == b"\0", "a request from before the reset took effect"
        host.give_address(9)
        host.configure()
    desk.reports_its_faders()

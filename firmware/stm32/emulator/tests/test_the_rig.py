"""The rig is worth only what it catches. Each fault here changes what the firmware writes to one register."""

import pytest

from rig.basics import MS, Failure
from rig.desk import Desk


def clear(mask):
    return lambda value: value & ~mask


FAULTS = {
    "no HSE bypass": (0x4002_1000, clear(1 << 18), "no crystal"),
    "USB clock divided": (0x4002_1004, clear(1 << 22), "not 48 MHz"),
    "no wait state": (0x4002_2000, clear(7), "too few wait states"),
    "ADC without a clock": (0x4002_102C, clear(0x1F0), "Adc: no clock"),
    "DMA without a clock": (0x4002_1014, clear(1), "Dma: used without its clock"),
    "short sample time": (0x5000_0014, clear(-1), "sampled too briefly"),
    "fader pin not analog": (0x4800_0000, clear(3), "not analog"),
    "level LEDs not enabled": (0x4001_2C44, clear(1 << 15), "the panel shows"),
    "D+ not pulled low": (0x4800_0000, lambda value: value & ~(1 << 24), "D\\+ was not pulled low"),
    "watchdog too quick": (0x4000_3008, clear(0xFC0), "the watchdog bit"),
    "wrong SPI mode": (0x4001_3000, clear(1), "samples on the rising edge"),
    "gyroscope selected": (0x4800_1018, clear(1 << 3), "gyroscope is not deselected"),
    "I2C too fast": (0x4000_5410, clear(0xFF), "faster than 100 kHz"),
    "data toggle flipped": (0x4000_5C04, lambda value: value | 0x40, "messages came|the report"),
}


def use(desk):
    try:
        desk.plug_in()
        desk.reports_its_faders()
        desk.host.send("BBf", 0, 0, 1)
        desk.shows(levels=[1, 0, 0, 0])
        desk.chip.run(40 * MS)
        desk.check()
        desk.chip.run(250 * MS)
    finally:
        desk.check()


def test_without_a_fault_it_has_no_complaint(image):
    desk = Desk(image)
    use(desk)
    assert desk.board.complaints == {}


@pytest.mark.parametrize(("address", "change", "complaint"), FAULTS.values(), ids=FAULTS)
def test_it_catches_an_injected_fault(image, address, change, complaint):
    desk = Desk(image)
    desk.board.faults[address] = change
    with pytest.raises(Failure, match=complaint):
        use(desk)


def test_a_register_that_is_not_modelled_fails(image):
    desk = Desk(image)
    del desk.chip.registers[0x4002_102C]
    with pytest.raises(Failure, match="no register at 0x4002102c"):
        use(desk)


@pytest.mark.parametrize("kept_bytes", [0, 20_000])
def test_an_image_that_is_cut_short_fails(image, kept_bytes):
    with pytest.raises(Failure):
        use(Desk(image[:kept_bytes]))

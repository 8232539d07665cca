import pytest

from rig.basics import MHZ, MS, Restart, bits
from rig.panel.board import DARK


def test_the_clocks_come_up_and_the_panel_stays_dark(desk):
    chip = desk.chip
    assert (chip.rcc.hclk(), chip.rcc.usb(), round(1 / chip.tim2.tick)) == (48 * MHZ, 48 * MHZ, MHZ)
    assert bits(chip.scs.r[0xD88], 20, 4) == 15, "access to the FPU"
    desk.shows(**DARK)


def test_without_a_clock_the_bar_is_blank_and_the_watchdog_tries_again(unpowered):
    desk = unpowered
    desk.board.clock_delay = float("inf")
    desk.until(lambda: desk.board.bar() == 0, 10 * MS, "the bar was not blanked")
    desk.chip.cycle *= 50  # It only spins now, which need not be watched closely.
    with pytest.raises(Restart, match="the watchdog bit"):
        desk.chip.run(1)
    assert desk.board.bar() == 0
    desk.board.clock_delay = 1 * MS
    desk.restart()
    desk.plug_in()


def test_a_bare_discovery_enumerates(unpowered):
    desk = unpowered
    desk.board.is_powered = False
    desk.board.sample = lambda _: desk.board.noise.getrandbits(12)
    desk.plug_in()
    desk.chip.run(100 * MS)
    assert desk.host.descriptor(1) == desk.host.device


def test_a_hang_restarts_it(desk):
    desk.chip.adc.is_dead = True
    desk.chip.cycle *= 50
    with pytest.raises(Restart, match="the watchdog bit"):
        desk.chip.run(0.5)
    desk.restart()
    desk.plug_in()
    desk.shows(**DARK)
    desk.reports_its_faders()


def test_a_held_button_starts_the_self_test(unpowered):
    desk = unpowered
    desk.board.hold(2, True)
    for channel, colour in enumerate([b"\xf8\0", b"\x07\xe0", b"\0\x1f", b"\xff\xff"]):
        desk.expect_icon(channel, colour * 10000)
    desk.draws(900 * MS)
    desk.shows(400 * MS, backlight=1, buttons=["red", None, None, None, None])

import random

from rig.basics import MHZ, MS
from rig.panel.board import DARK


def test_level_messages_light_the_leds_and_the_bar(desk):
    desk.host.send("BBf", 0, 4, 0.5)
    desk.shows(levels=[0] * 4, bar=0x3FF)
    desk.host.send("B5f", 5, 1, 0.75, 0.5, 0.25, 1)
    desk.shows(levels=[round(level**2.8, 3) for level in (1, 0.75, 0.5, 0.25)], bar=0xFFFFF)
    assert round(desk.chip.tim1.hertz()) == 1000


def test_states_and_warnings_light_their_leds_also_after_faults_of_the_i2c_bus(desk):
    board = desk.board
    for channel, state in enumerate([1, 2, 2, 1, 2]):
        desk.host.send("BBB", 1, channel, state)
    desk.shows(buttons=["green", "red", "red", "green", "red"])
    for mask in 1, 2, 4, 8, 16, 0b10101:
        desk.host.send("BB", 4, mask)
        desk.shows(warnings=mask)

    lights = board.lights()
    board.sda_held_for = 7
    desk.until(lambda: not board.sda_held_for, 100 * MS, "the bus was never cleared")
    board.is_powered = False
    board.pca9555.power_up()
    board.pca9536.power_up()
    desk.chip.run(70 * MS)
    board.is_powered = True
    desk.shows(150 * MS, **lights)
    desk.press(0)


def test_four_icons_reach_the_cleared_lcd_pixel_for_pixel(desk):
    desk.draws(800 * MS)
    desk.shows(backlight=0)
    for channel in range(4):
        desk.send_icon(channel, random.Random(channel).randbytes(20000))
    desk.draws()
    desk.shows(backlight=1)
    desk.host.send("BB", 6, 51)
    desk.shows(backlight=0.2)


def light_up(desk):
    desk.draws(800 * MS)
    desk.host.send("BBB", 1, 0, 1)
    desk.send_icon(0, random.Random(0).randbytes(20000))
    desk.draws()
    desk.shows(backlight=1)
    return desk.board.lights()


def fall_asleep(desk):
    desk.host.suspend()
    desk.shows(25 * MS, **DARK)
    desk.until(lambda: desk.chip.rcc.hclk() <= 8 * MHZ, 250 * MS, "the core did not slow down")


def test_in_suspend_the_core_the_adc_the_lcd_and_the_leds_rest(desk):
    chip, lights = desk.chip, light_up(desk)
    desk.host.send("B5f", 5, *[1] * 5)
    fall_asleep(desk)
    slept, conversions = chip.slept, chip.adc.conversions
    chip.run(10)
    print(f"\nAwake in suspend: {100 - 10 * (chip.slept - slept):.2f} % of the time")
    assert chip.slept - slept > 9.98
    assert chip.adc.conversions == conversions
    assert desk.board.lcd.is_asleep()
    assert chip.tim1.is_floating(), "the Discovery's own LEDs glow"
    assert chip.usb.r[chip.usb.CNTR] & 12 == 12, "FSUSP and LP_MODE"

    desk.host.wake()
    desk.reports_its_faders()
    desk.shows(150 * MS, **lights)
    desk.draws()
    desk.host.send("BBf", 0, 0, 1)
    desk.shows(levels=[1, 0, 0, 0])


def test_a_reset_ends_the_sleep_too(desk):
    desk.draws(800 * MS)
    fall_asleep(desk)
    desk.host.enumerate()
    desk.reports_its_faders()
    assert desk.chip.rcc.hclk() == 48 * MHZ

"""Plays music through SDL. Each line of input is an order, with one argument."""

import sys

from pygame import mixer

mixer.init(frequency=48000, buffer=2048)


def play(path):
    mixer.music.load(path)
    mixer.music.play()


ORDERS = {
    "play": play,
    "seek": lambda seconds: mixer.music.set_pos(float(seconds)),
    "pause": lambda _: mixer.music.pause(),
    "resume": lambda _: mixer.music.unpause(),
    "gain": lambda gain: mixer.music.set_volume(float(gain)),
}

for line in sys.stdin:
    order, _, argument = line.rstrip("\n").partition(" ")
    ORDERS[order](argument)

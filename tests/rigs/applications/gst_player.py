"""Plays through GStreamer's playbin, as GNOME's players do. It takes the orders of sdl_game.py."""

import os
import sys

import gi

gi.require_version("Gst", "1.0")
from gi.repository import GLib, Gst

GLib.set_prgname("gst_player")
Gst.init(None)
player = Gst.ElementFactory.make("playbin")
player.set_property("audio-sink", Gst.ElementFactory.make(os.environ["AUDIO_SINK"]))


def play(path):
    player.set_state(Gst.State.READY)
    player.set_property("uri", Gst.filename_to_uri(path))
    player.set_state(Gst.State.PLAYING)


ORDERS = {
    "play": play,
    "seek": lambda seconds: player.seek_simple(Gst.Format.TIME, Gst.SeekFlags.FLUSH, int(seconds) * Gst.SECOND),
    "pause": lambda _: player.set_state(Gst.State.PAUSED),
    "resume": lambda _: player.set_state(Gst.State.PLAYING),
    "gain": lambda gain: player.set_property("volume", float(gain)),
}

for line in sys.stdin:
    order, _, argument = line.rstrip("\n").partition(" ")
    ORDERS[order](argument)

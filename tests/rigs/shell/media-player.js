// A silent MPRIS player that prints each command, until its input ends: gjs -m media-player.js NAME
import Gio from 'gi://Gio';
import GLib from 'gi://GLib';
import System from 'system';

/* global print */
const [name] = System.programArgs;
const ROOT = 'org.mpris.MediaPlayer2';
const property = (key, type) => `<property name="${key}" type="${type}" access="read"/>`;

function serve(iface, members, object) {
  const xml = `<node><interface name="${iface}">${members.join('')}</interface></node>`;
  const exported = Gio.DBusExportedObject.wrapJSObject(xml, object);
  exported.export(Gio.DBus.session, '/org/mpris/MediaPlayer2');
  return exported;
}

const player = {
  PlaybackStatus: 'Paused',
  CanPlay: true,
  CanGoNext: true,
  Next: () => print('Next'),
  PlayPause() {
    print('PlayPause');
    player.PlaybackStatus = player.PlaybackStatus === 'Paused' ? 'Playing' : 'Paused';
    served.player.emit_property_changed('PlaybackStatus', GLib.Variant.new_string(player.PlaybackStatus));
  },
};
const served = {
  root: serve(ROOT, [property('Identity', 's')], { Identity: name }),
  player: serve(
    `${ROOT}.Player`,
    [
      property('PlaybackStatus', 's'),
      property('CanPlay', 'b'),
      property('CanGoNext', 'b'),
      '<method name="Next"/><method name="PlayPause"/>',
    ],
    player,
  ),
};
Gio.DBus.session.own_name(`${ROOT}.${name}`, Gio.BusNameOwnerFlags.NONE, null, null);
const loop = new GLib.MainLoop(null, false);
GLib.io_add_watch(
  GLib.IOChannel.unix_new(0),
  GLib.PRIORITY_DEFAULT,
  GLib.IOCondition.HUP | GLib.IOCondition.IN,
  () => loop.quit(),
);
await loop.runAsync();

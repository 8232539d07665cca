import Clutter from 'gi://Clutter';
import type Gio from 'gi://Gio';
import St from 'gi://St';
import type { ChannelInfo } from '../../../schemas/bus.ts';
import type { ChannelId } from '../../../schemas/channels.ts';
import type { HelperClient } from '../../common/helper-client.ts';
import { logFailure } from '../../common/helper-error.ts';
import { ActorView } from '../actor-view.ts';
import { isMiddleClick } from '../compat.ts';
import { LevelBar } from '../level-bar.ts';
import { scrolledVolume } from '../scroll.ts';
import { CENTRED, column, OPAQUE, setGicon } from '../widgets.ts';
import { channelSummary, controlsInput } from '../wording.ts';

export interface StripContent {
  id: ChannelId;
  gicon: Gio.Icon | undefined;
  /** Absent while there is nothing to control. */
  channel: ChannelInfo | undefined;
  showsVolume: boolean;
}

const MUTED_OPACITY = 120;

/** One channel in the top bar: its icon above a volume bar, crossed by an emblem while muted. */
export class Strip extends ActorView<StripContent> {
  readonly actor = new St.Widget({
    style_class: 'pavu-strip',
    layout_manager: new Clutter.BinLayout(),
    reactive: true,
    x_expand: false,
  });
  readonly #icon = new St.Icon({ style_class: 'pavu-strip-icon' });
  readonly #volume = new LevelBar('pavu-strip-volume', { track: true });
  readonly #face = column(
    { style_class: 'pavu-strip-face', y_expand: true, ...CENTRED },
    this.#icon,
    this.#volume.actor,
  );
  readonly #emblem = new St.Icon({
    style_class: 'pavu-strip-emblem',
    x_expand: true,
    y_expand: true,
    x_align: Clutter.ActorAlign.END,
    ...CENTRED,
  });
  #channel: ChannelInfo | undefined;

  constructor(id: ChannelId, client: HelperClient, showLevel: (channel: ChannelInfo | undefined) => void) {
    super();
    this.actor.name = `pavu-strip-${id}`;
    this.actor.add_child(this.#face);
    this.actor.add_child(this.#emblem);

    const adjust = async (delta: number): Promise<void> => {
      await client.call('AdjustVolume', id, delta);
      showLevel((await client.call('GetChannels')).find((channel) => channel.id === id));
    };
    this.actor.connect('scroll-event', (_actor, event: Clutter.Event) => {
      const delta = scrolledVolume(event);
      if (this.#channel && delta !== 0) adjust(delta).catch(logFailure);
      return Clutter.EVENT_STOP;
    });
    this.actor.connect('button-press-event', (_actor, event: Clutter.Event) => {
      if (!isMiddleClick(event)) return Clutter.EVENT_PROPAGATE;
      if (this.#channel) client.call('ToggleMute', id).catch(logFailure);
      return Clutter.EVENT_STOP;
    });
  }

  sync({ gicon, channel, showsVolume }: StripContent): void {
    this.#channel = channel;
    const isMuted = channel?.state === 'muted';
    setGicon(this.#icon, gicon);
    this.#face.opacity = isMuted ? MUTED_OPACITY : OPAQUE;
    this.#emblem.visible = isMuted;
    this.#volume.actor.visible = showsVolume && channel !== undefined;
    this.actor.accessible_name = channel ? channelSummary(channel) : '';
    if (!channel) return;

    this.#emblem.icon_name = controlsInput(channel)
      ? 'microphone-disabled-symbolic'
      : 'audio-volume-muted-symbolic';
    this.#volume.show(channel.volume / channel.maxVolume);
  }
}

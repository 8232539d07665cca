import type { DeskInfo } from '../../schemas/bus.ts';
import type { ChannelId } from '../../schemas/channels.ts';
import { log } from '../common/log.ts';
import type {
  Button,
  Desk,
  DeskControls,
  DeskHost,
  DeskIdentity,
  DeskView,
  Levels,
  Strip,
} from '../desks/desk.ts';
import { Icons } from '../desks/icons.ts';
import type { Channel } from '../mixer/channel.ts';
import type { Mixer } from '../mixer/mixer.ts';
import { leaderOf } from '../mixer/view.ts';

export interface DeskEvents {
  /** A fader's place changed, and perhaps a volume. */
  changed(): void;
  used(channel: ChannelId): void;
  /** A desk came or went, or its trouble did. */
  desksChanged(): void;
}

export type ButtonChange = 'pressed' | 'may-stick' | 'released' | 'tapped';

export interface ButtonListener {
  buttonChanged(desk: DeskIdentity, button: Button, change: ButtonChange): void;
  /** Ends what the buttons of the desk with this id hold. */
  cancel(desk: string): void;
}

/** Joins every connected desk to the mixer. */
export class DeskHub implements DeskHost {
  readonly icons = new Icons();
  buttons: ButtonListener | undefined;
  readonly #desks = new Map<string, Desk>();
  readonly #troubles = new Map<string, DeskInfo>();

  constructor(
    private readonly mixer: Mixer,
    private readonly events: DeskEvents,
  ) {}

  get infos(): DeskInfo[] {
    const connected = [...this.#desks.values()].map(({ id, kind, name }): DeskInfo => ({
      id,
      kind,
      name,
      state: 'connected',
      detail: '',
    }));
    return [...connected, ...[...this.#troubles.values()].filter(({ id }) => !this.#desks.has(id))];
  }

  get showsLevels(): boolean {
    return [...this.#desks.values()].some((desk) => desk.showLevels !== undefined);
  }

  connect(desk: Desk): DeskControls {
    const { mixer, events } = this;
    const { id } = desk;
    mixer.removeDesk(id);
    this.buttons?.cancel(id);
    this.#desks.set(id, desk);
    this.#troubles.delete(id);
    log(`${desk.name} connected`);
    events.desksChanged();

    const whileConnected =
      <Args extends unknown[]>(action: (...args: Args) => void) =>
      (...args: Args): void => {
        if (this.#desks.get(id) === desk) action(...args);
      };
    return {
      moveFader: whileConnected((channel, position) => {
        if (mixer.moveFader(id, channel, position)) events.used(channel);
        events.changed();
      }),
      placeFader: whileConnected((channel, position) => {
        if (mixer.channels.get(channel)?.faders.get(id) === position) return;
        mixer.placeFader(id, channel, position);
        events.changed();
      }),
      turn: whileConnected((channelId, delta) => {
        const channel = mixer.channels.get(channelId);
        if (!channel) return;
        mixer.adjustVolume(channel, delta * channel.settings.maxVolume);
        events.used(channelId);
        events.changed();
      }),
      pressButton: whileConnected((button, mayStick) =>
        this.buttons?.buttonChanged(desk, button, mayStick ? 'may-stick' : 'pressed'),
      ),
      releaseButton: whileConnected((button) => this.buttons?.buttonChanged(desk, button, 'released')),
      tapButton: whileConnected((button) => this.buttons?.buttonChanged(desk, button, 'tapped')),
      cancelButtons: whileConnected(() => this.buttons?.cancel(id)),
      disconnect: whileConnected(() => {
        this.#desks.delete(id);
        this.buttons?.cancel(id);
        mixer.removeDesk(id);
        log(`${desk.name} disconnected`);
        events.desksChanged();
      }),
    };
  }

  reportTrouble(info: DeskInfo): void {
    const known = this.#troubles.get(info.id);
    if (known?.state === info.state && known.detail === info.detail) return;
    this.#troubles.set(info.id, info);
    log(`${info.name}: ${info.detail}`);
    this.events.desksChanged();
  }

  clearTrouble(id: string): void {
    if (this.#troubles.delete(id)) this.events.desksChanged();
  }

  show(common: Omit<DeskView, 'strips'>): void {
    for (const desk of this.#desks.values()) {
      const strips = new Map<ChannelId, Strip>();
      for (const [id, channel] of this.mixer.channels) strips.set(id, this.#stripOf(channel, desk));
      desk.show({ ...common, strips });
    }
  }

  showLevels(levels: Levels): void {
    for (const desk of this.#desks.values()) desk.showLevels?.(levels);
  }

  #stripOf(channel: Channel, desk: Desk): Strip {
    const leader = desk.showsIcons && channel.id !== 'main' ? leaderOf(channel) : undefined;
    return {
      state: channel.state,
      position: Math.min(1, (channel.volume ?? 1) / channel.settings.maxVolume),
      inSync: channel.isInSync(desk.id),
      name: desk.showsNames ? leaderOf(channel)?.name : undefined,
      icon: leader && this.icons.pictureOf(leader),
    };
  }
}

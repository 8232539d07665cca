// All that a kind of hardware and the rest of the helper know of each other.
import type { Action } from '../../schemas/actions.ts';
import type { DeskInfo } from '../../schemas/bus.ts';
import type { ChannelId, ChannelState } from '../../schemas/channels.ts';

export interface Strip {
  state: ChannelState;
  /** Where a fader would have to stand to be in sync, from 0 to 1. */
  position: number;
  /** Whether this desk's own fader agrees with the volume. */
  inSync: boolean;
  /** Of the leading application or the device. Only for a desk that `showsNames`. */
  name?: string;
  /** RGB565 pixels. The same picture is always the same object. */
  icon: Uint8Array | undefined;
}

export interface DeskView {
  strips: ReadonlyMap<ChannelId, Strip>;
  backlight: number;
  profile: string;
}

/** Linear peaks from 0 to 1; a channel that is missing is silent. */
export type Levels = ReadonlyMap<ChannelId, number>;

export type DeskIdentity = Pick<DeskInfo, 'id' | 'kind' | 'name'>;

/** One connected piece of hardware. It is given the whole wanted state, and sends what differs. */
export interface Desk extends DeskIdentity {
  /** Whether it has a screen, and so needs `Strip.icon`. */
  readonly showsIcons?: boolean;
  readonly showsNames?: boolean;
  show(view: DeskView): void;
  /** Meters run only for a desk that has this. */
  showLevels?(levels: Levels): void;
}

/** Its number, counted from 1; or for a button without one, its entry in the config. */
export type Button = number | Action;

export interface DeskControls {
  /** The first position of a fader only says where it is, and an unchanged one is no move. */
  moveFader(channel: ChannelId, position: number): void;
  /** Says where a fader is without acting on it: a motor moved it, or the reading is not a move. */
  placeFader(channel: ChannelId, position: number): void;
  /** A relative control; `delta` is a share of full travel. */
  turn(channel: ChannelId, delta: number): void;
  /** `mayStick` says that this button has not yet been seen to report a release. */
  pressButton(button: Button, mayStick?: boolean): void;
  releaseButton(button: Button): void;
  /** A press of a button that never reports a release. */
  tapButton(button: Button): void;
  /** No release will come for the buttons that are down. `disconnect` includes this. */
  cancelButtons(): void;
  disconnect(): void;
}

export interface DeskHost {
  /** `desk.show` is first called after this has returned. Clears any trouble under the same id. */
  connect(desk: Desk): DeskControls;
  /** Tells the user why a desk is not connected. Repeating it logs nothing more. */
  reportTrouble(info: DeskInfo): void;
  clearTrouble(id: string): void;
}

/** Finds hardware of one kind, and keeps it connected. All drivers are stopped for system sleep. */
export interface DeskDriver {
  /** Leaves the hardware dark, releases it and clears its trouble. Ends soon even if the hardware is stuck. */
  stop(): Promise<void>;
}

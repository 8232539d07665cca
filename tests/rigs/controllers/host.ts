import * as v from 'valibot';
import type { Button, Desk, DeskHost, Strip } from '../../../helper/desks/desk.ts';
import { argumentsOf } from '../../../schemas/actions.ts';
import type { DeskInfo } from '../../../schemas/bus.ts';
import { CHANNEL_IDS, type ChannelId } from '../../../schemas/channels.ts';
import { ControllerSchema, type DeejConfig, type MidiConfig } from '../../../schemas/config-controllers.ts';

export const deejConfig = (keys = {}) =>
  v.parse(ControllerSchema, { kind: 'deej', port: 'board', ...keys }) as DeejConfig;
export const midiConfig = (keys = {}) =>
  v.parse(ControllerSchema, { kind: 'midi', port: 'device', ...keys }) as MidiConfig;

/** Stands where the mixer would, and notes all that a controller tells it. */
export class RecordingHost implements DeskHost {
  desk: Desk | undefined;
  trouble: DeskInfo | undefined;
  calls: [string, ...(string | number)[]][] = [];
  /** Every edge of every button. `calls` has only what a press asks for. */
  buttons: [string, Button?][] = [];

  get state() {
    return this.desk ? 'connected' : this.trouble?.state;
  }

  connect(desk: Desk) {
    this.desk = desk;
    this.trouble = undefined;
    const note =
      (name: string) =>
      (...args: (string | number)[]) =>
        void this.calls.push([name, ...args]);
    const noteUse = (button: Button) =>
      typeof button === 'number' ? note('button')(button) : note(button.action)(...argumentsOf(button));
    return {
      moveFader: note('move'),
      placeFader: note('place'),
      turn: note('turn'),
      pressButton: (button: Button, mayStick = false) => {
        this.buttons.push([mayStick ? 'may-stick' : 'press', button]);
        noteUse(button);
      },
      releaseButton: (button: Button) => void this.buttons.push(['release', button]),
      tapButton: (button: Button) => {
        this.buttons.push(['tap', button]);
        noteUse(button);
      },
      cancelButtons: () => void this.buttons.push(['cancel']),
      disconnect: () => void (this.desk = undefined),
    };
  }

  reportTrouble(info: DeskInfo) {
    this.trouble = info;
  }

  clearTrouble() {
    this.trouble = undefined;
  }

  /** The last argument of each such call. */
  values(name: string, channel?: ChannelId) {
    const calls = this.calls.filter((call) => call[0] === name && (!channel || call[1] === channel));
    return calls.map((call) => call.at(-1) as number);
  }

  show(strips: Partial<Record<ChannelId, Partial<Strip>>> = {}, profile = 'default') {
    const usual: Strip = { state: 'running', position: 0.5, inSync: true, icon: undefined };
    const all = new Map(CHANNEL_IDS.map((id) => [id, { ...usual, ...strips[id] }]));
    this.desk!.show({ strips: all, backlight: 1, profile });
  }
}

import { readFileSync, renameSync } from 'node:fs';
import * as v from 'valibot';
import { DEFAULT_PROFILE } from '../../schemas/bus.ts';
import { CHANNEL_IDS } from '../../schemas/channels.ts';
import { writeAtomically } from '../common/atomic-write.ts';
import { describeFileError, errnoOf } from '../common/errors.ts';
import { log, rateLimitedLog } from '../common/log.ts';
import type { MixerMemory } from '../mixer/mixer.ts';
import type { FiredTrigger } from '../mixer/profile-triggers.ts';
import { decodeText } from './encoding.ts';

const STATE_VERSION = 1;

const Volume = v.pipe(v.number(), v.minValue(0), v.finite());
const Share = v.pipe(Volume, v.maxValue(1));
const NOTE = { savedAs: v.string(), app: v.string(), name: v.optional(v.string()) };

const listOf = <Item extends v.GenericSchema>(
  item: Item,
): v.OptionalSchema<v.ArraySchema<Item, undefined>, []> => v.optional(v.array(item), []);

/** Keys are only ever added, so every release reads what it knows of every other's file. */
const StateSchema = v.object({
  version: v.literal(STATE_VERSION),
  profile: v.optional(v.string(), DEFAULT_PROFILE),
  seats: listOf(v.object({ channel: v.picklist(CHANNEL_IDS), app: v.string() })),
  mutes: listOf(v.object({ ...NOTE, channel: v.string(), isForeign: v.optional(v.boolean()) })),
  channels: listOf(
    v.object({
      channel: v.picklist(CHANNEL_IDS),
      assignment: v.string(),
      volume: Volume,
      isSet: v.boolean(),
      position: v.optional(Volume),
    }),
  ),
  volumes: listOf(
    v.object({
      ...NOTE,
      key: v.optional(v.string(), ''),
      volume: Volume,
      level: Volume,
      own: Share,
      fade: v.optional(Share, 1),
      withoutUs: Volume,
      isOurs: v.boolean(),
      wroteOwnAtOpening: v.boolean(),
    }),
  ),
  ownWriters: listOf(v.string()),
  crossfades: listOf(
    v.object({
      channel: v.picklist(CHANNEL_IDS),
      between: v.array(v.picklist(CHANNEL_IDS)),
      position: Share,
      isSliding: v.optional(v.boolean(), false),
    }),
  ),
  routes: listOf(v.object({ app: v.string(), output: v.string() })),
  outputs: listOf(v.object({ ...NOTE, output: v.string(), isForeign: v.optional(v.boolean()) })),
  triggers: v.optional(v.array(v.object({ profile: v.string(), isOverruled: v.boolean() }))),
});

export interface State extends MixerMemory {
  /** The one last chosen by hand. */
  profile: string;
  triggers?: readonly FiredTrigger[];
}

const logFault = rateLimitedLog();

function serialise(all: State): string {
  const {
    profile,
    seats,
    mutes,
    channels,
    volumes,
    ownWriters,
    crossfades,
    routes,
    outputs,
    triggers = [],
  } = all;
  const lists = { channels, volumes, ownWriters, crossfades, routes, outputs, triggers };
  const added = Object.entries(lists).filter(([, list]) => list.length > 0);
  const state = { version: STATE_VERSION, profile, seats, mutes, ...Object.fromEntries(added) };
  return `${JSON.stringify(state, undefined, 2)}\n`;
}

/** Throws if the file cannot be read or understood. */
export function readState(path: string): State {
  return v.parse(StateSchema, JSON.parse(decodeText(readFileSync(path)).text));
}

/** A file that cannot be understood is set aside, not overwritten. */
function load(path: string): State {
  try {
    return readState(path);
  } catch (error) {
    if (errnoOf(error) !== 'ENOENT') setAside(path, describeFileError(error));
    return v.parse(StateSchema, { version: STATE_VERSION });
  }
}

function setAside(path: string, cause: string): void {
  try {
    renameSync(path, `${path}.unread`);
    log(`Cannot use ${path} (${cause}); it is now ${path}.unread`);
  } catch {
    log(`Cannot use ${path} (${cause})`);
  }
}

/** What is learnt while running. Losing it costs little, so a failed write is only logged. */
export class StateFile {
  readonly initial: State;
  #wanted: string;
  #written: string;
  #writing: Promise<void> = Promise.resolve();

  constructor(private readonly path: string) {
    this.initial = load(path);
    this.#wanted = this.#written = serialise(this.initial);
  }

  save(state: State): void {
    const text = serialise(state);
    if (text === this.#wanted) return;
    this.#wanted = text;
    this.#writing = this.#writing.then(() => this.#write());
  }

  /** Resolves when what has been saved so far is written, or has failed. */
  written(): Promise<void> {
    return this.#writing;
  }

  /** Tries once more if the last write failed. */
  close(): Promise<void> {
    return this.#writing.then(() => this.#write());
  }

  async #write(): Promise<void> {
    const text = this.#wanted;
    try {
      if (text !== this.#written) await writeAtomically(this.path, text);
      this.#written = text;
    } catch (error) {
      logFault(`Cannot write ${this.path}: ${describeFileError(error)}`);
    }
  }
}

// Chooses a profile by `when-output` and `when-app`.
import { devicesGoing, findChoice, isActive } from './choices.ts';
import type { Mixer } from './mixer.ts';
import { goesBy } from './search.ts';
import type { Trigger } from './settings.ts';

/** A gap between two tracks, or a headset that reconnects, does not end a profile. */
export const LEAVE_AFTER_MS = 5000;

export interface FiredTrigger {
  profile: string;
  /** The user has chosen a profile since it fired. */
  isOverruled: boolean;
}

type Fired = FiredTrigger & { endsAt?: number };

type Scene = Pick<Mixer, 'streams' | 'devices' | 'defaults'>;

function holds({ outputs, apps }: Trigger, { streams, devices, defaults }: Scene): boolean {
  const isDefault = (name: string): boolean => {
    const choice = findChoice(name, devicesGoing('output', devices.values()));
    return choice?.device.name === defaults.output && isActive(choice);
  };
  const hasStream = (name: string): boolean =>
    [...streams.values()].some(({ identity }) => !identity.background && goesBy(identity, name));
  return outputs.some(isDefault) || apps.some(hasStream);
}

export class ProfileTriggers {
  #triggers: readonly Trigger[] = [];
  /** The latest last. */
  #fired: Fired[];

  constructor(remembered: readonly FiredTrigger[] = []) {
    this.#fired = remembered.map((each) => ({ ...each }));
  }

  get profile(): string | undefined {
    return this.#fired.findLast(({ isOverruled }) => !isOverruled)?.profile;
  }

  get memory(): FiredTrigger[] {
    return this.#fired.map(({ profile, isOverruled }) => ({ profile, isOverruled }));
  }

  /** When `update` has something to do; Infinity for never. */
  get wakeAt(): number {
    return Math.min(...this.#fired.map(({ endsAt }) => endsAt ?? Infinity));
  }

  configure(triggers: readonly Trigger[]): void {
    this.#triggers = triggers;
    this.#fired = this.#fired.filter(({ profile }) => triggers.some((each) => each.profile === profile));
  }

  /** A trigger that holds now counts again only after it has ended. */
  overrule(): void {
    for (const fired of this.#fired) fired.isOverruled = true;
  }

  /** Without a sound server there is no scene, and nothing begins or ends. Returns whether `profile` has changed. */
  update(scene: Scene | undefined, now: number): boolean {
    if (this.#triggers.length === 0) return false;
    const before = this.profile;
    // Of several that begin together, the first in the config wins.
    for (const trigger of [...this.#triggers].reverse()) {
      const fired = this.#fired.find(({ profile }) => profile === trigger.profile);
      if (scene && holds(trigger, scene)) this.#fire(trigger, fired);
      else if (fired) fired.endsAt = scene && (fired.endsAt ?? now + LEAVE_AFTER_MS);
    }
    this.#fired = this.#fired.filter(({ endsAt = Infinity }) => endsAt > now);
    return this.profile !== before;
  }

  #fire({ profile, outputs }: Trigger, fired: Fired | undefined): void {
    // Back on the first of two outputs, its profile must not wait for the second's to end.
    if (!fired || (fired.endsAt !== undefined && outputs.length > 0)) {
      const others = this.#fired.filter((each) => each !== fired);
      this.#fired = [...others, { profile, isOverruled: fired?.isOverruled ?? false }];
    } else {
      fired.endsAt = undefined;
    }
  }
}

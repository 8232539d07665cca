import manifest from '../../package.json' with { type: 'json' };
import { DEFAULT_PROFILE, type StatusInfo } from '../../schemas/bus.ts';
import type { ChannelId } from '../../schemas/channels.ts';
import { withPorts } from '../../schemas/controllers.ts';
import { serverTitle, SoundServer, type SoundListener } from '../audio/server.ts';
import type { BusService } from '../bus/service.ts';
import { log, rateLimitedLog } from '../common/log.ts';
import { profileNames } from '../config/profiles.ts';
import { mixerSettings, profileTriggers } from '../config/settings.ts';
import type { StateFile } from '../config/state.ts';
import type { ConfigStore } from '../config/store.ts';
import { Mixer } from '../mixer/mixer.ts';
import { ProfileTriggers } from '../mixer/profile-triggers.ts';
import type { MixerSettings } from '../mixer/settings.ts';
import { describeDevices, routeErrorOf } from '../mixer/view.ts';
import { Announcer } from './announcer.ts';
import { DeskHub } from './desk-hub.ts';
import { Drivers } from './drivers.ts';
import { LevelFeed } from './level-feed.ts';
import { Pacer } from './pacer.ts';

/** Calls and desks wait this long at the start for the sound server's state. */
const FIRST_SOUND_MS = 1000;

/** The kernel tends to wake the server on our processor, where it would wait for our chores. */
const SYNC_AFTER_MS = 2;

/** Volumes are saved no more often than this, and the server has saved them by then too. */
const SETTLE_MS = 500;

const logRouteError = rateLimitedLog();

export interface HelperParts {
  bus: BusService;
  config: ConfigStore;
  state: StateFile;
  deskSocket: string | undefined;
}

/** Wires the parts together: events go into the mixer, and `changed` brings every edge up to date. */
export class Helper {
  readonly bus: BusService;
  readonly config: ConfigStore;
  readonly sound: SoundServer;
  readonly mixer: Mixer;
  readonly desks: DeskHub;
  readonly levels: LevelFeed;
  /** Called after every change but that of a volume. */
  readonly watchers = new Set<() => void>();

  readonly #state: StateFile;
  readonly #announcer: Announcer;
  readonly #pacer = new Pacer(() => this.#catchUp());
  readonly #drivers: Drivers;
  readonly #triggers: ProfileTriggers;
  /** Kept while the config lacks it, as it may while broken. */
  #chosenProfile: string;
  #soundStatus = { soundServer: '', soundError: '' };
  #onSoundKnown = (): void => undefined;
  #isSyncDue = false;
  #isAllUnannounced = false;
  #wakeTimer: NodeJS.Timeout | undefined;
  #settleTimer: NodeJS.Timeout | undefined;
  #isResting = true;
  #isStopping = false;

  constructor({ bus, config, state, deskSocket }: HelperParts) {
    this.bus = bus;
    this.config = config;
    this.#state = state;
    this.#chosenProfile = state.initial.profile;
    this.#triggers = new ProfileTriggers(state.initial.triggers);
    this.#triggers.configure(profileTriggers(config.current.config));
    this.sound = new SoundServer(this.#soundListener());
    this.mixer = new Mixer(this.#settings, state.initial, this.sound);
    this.#announcer = new Announcer(bus, this.mixer, () => this.status);
    this.desks = new DeskHub(this.mixer, {
      changed: () => this.changed('volumes'),
      used: (channel) => this.#announcer.controlUsed(channel),
      desksChanged: () => this.changed(),
    });
    this.levels = new LevelFeed(this.mixer, this.desks, bus, () => this.changed());
    this.#drivers = new Drivers(this.desks, deskSocket);
    config.onChange = () => {
      this.#triggers.configure(profileTriggers(config.current.config));
      this.#configure();
      bus.emit('ConfigChanged');
    };
  }

  get profile(): string {
    const name = this.#triggers.profile ?? this.#chosenProfile;
    return Object.hasOwn(this.config.current.config.profiles, name) ? name : DEFAULT_PROFILE;
  }

  /** Why there is no sound server, if there is none. */
  get soundFault(): string | undefined {
    const { soundServer, soundError } = this.#soundStatus;
    return soundServer ? undefined : soundError || 'still connecting';
  }

  get status(): StatusInfo {
    const devices = this.soundFault ? undefined : describeDevices(this.mixer);
    return {
      version: manifest.version,
      ...this.#soundStatus,
      configPath: this.config.path,
      configError: this.config.error,
      configWarnings: this.config.warningsFor(this.profile, devices),
      desks: this.desks.infos,
      profile: this.profile,
      profiles: profileNames(this.config.current.config),
    };
  }

  get #settings(): MixerSettings {
    return mixerSettings(this.config.current, this.profile);
  }

  async start(): Promise<void> {
    await new Promise<void>((resolve) => {
      const deadline = setTimeout(resolve, FIRST_SOUND_MS);
      this.#onSoundKnown = () => resolve(clearTimeout(deadline));
      this.sound.start();
    });
    this.#isResting = this.#isStopping;
    this.#configure();
  }

  async stop(): Promise<void> {
    this.#isResting = this.#isStopping = true;
    while (this.mixer.fades.pause());
    this.#saveState();
    await Promise.all([this.#drivers.stop(), this.config.close(), this.#state.close()]);
    this.sound.stop();
  }

  switchProfile(name: string): void {
    if (!profileNames(this.config.current.config).includes(name)) return log(`There is no profile "${name}"`);
    this.#chosenProfile = name;
    this.#triggers.overrule();
    this.#configure();
    this.#saveState();
  }

  /** For what must outlast a crash that comes right after the answer. */
  saveNow(): Promise<void> {
    this.#saveState();
    return this.#state.written();
  }

  /** Puts the channel's level on screen. */
  controlUsed(channel: ChannelId): void {
    this.#announcer.controlUsed(channel);
    this.changed('volumes');
  }

  /** Waits until the server has had time for the writes. Volumes change too often for more than the pacer's chores. */
  changed(scope: 'volumes' | 'everything' = 'everything'): void {
    if (scope === 'volumes') return this.#pacer.schedule();
    if (!this.#isSyncDue) setTimeout(() => this.#sync(), SYNC_AFTER_MS);
    this.#isSyncDue = true;
  }

  #showOnDesks(): void {
    this.desks.show({ backlight: this.config.current.config.backlight, profile: this.profile });
  }

  #catchUp(): void {
    if (this.#isStopping) return;
    if (this.mixer.fades.takeUnsaved()) this.#saveState();
    this.#showOnDesks();
    this.#announcer.announceChannels();
    if (this.#isAllUnannounced) this.#announcer.announceTheRest();
    this.#isAllUnannounced = false;
    this.#settleTimer ??= setTimeout(() => this.#settle(), SETTLE_MS).unref();
  }

  #settle(): void {
    if (this.#isStopping) return;
    this.#saveState();
    if (this.mixer.fadeTrails()) this.#settleTimer?.refresh();
    else this.#settleTimer = undefined;
  }

  #sync(): void {
    this.#isSyncDue = false;
    if (this.#isStopping) return;

    const settings = this.#triggeredSettings(performance.now());
    if (settings) this.mixer.configure(settings, performance.now());
    for (const watcher of this.watchers) watcher();
    this.#showOnDesks();
    this.#isAllUnannounced = true;
    this.#pacer.schedule();
    this.levels.update(this.sound.mirror, this.config.current.config);
    clearTimeout(this.#wakeTimer);
    const wakeAt = Math.min(this.mixer.wakeAt ?? Infinity, this.#triggers.wakeAt);
    if (wakeAt !== Infinity) {
      this.#wakeTimer = setTimeout(
        () => this.#tell((now) => this.mixer.wake(now)),
        wakeAt - performance.now() + 1,
      );
    }
  }

  /** Those of another profile, if `when-output` or `when-app` now calls for one. */
  #triggeredSettings(now: number): MixerSettings | undefined {
    return this.#triggers.update(this.soundFault ? undefined : this.mixer, now) ? this.#settings : undefined;
  }

  #moveFailed(key: string, reason: string): void {
    const stream = this.mixer.streams.get(key);
    if (!stream) return;
    this.mixer.routes.failed(stream, reason);
    const error = routeErrorOf(this.mixer, stream);
    if (error) logRouteError(error);
    this.changed();
  }

  #saveState(): void {
    this.#state.save({ profile: this.#chosenProfile, triggers: this.#triggers.memory, ...this.mixer.memory });
  }

  #tell(event: (now: number) => void): void {
    event(performance.now());
    this.changed();
  }

  #configure(): void {
    this.#tell((now) => this.mixer.configure(this.#settings, now));
    if (!this.#isResting) void this.#drivers.run(withPorts(this.config.current.config.controllers));
  }

  #soundListener(): SoundListener {
    return {
      loaded: (snapshot, server) => {
        this.#soundStatus = { soundServer: serverTitle(server), soundError: '' };
        log(`Connected to ${this.#soundStatus.soundServer}`);
        this.#tell((now) => this.mixer.connectSound(snapshot, now));
        this.#onSoundKnown();
      },
      lost: (cause) => {
        const { soundError } = this.#soundStatus;
        if (cause === soundError) return;
        if (!soundError) log(`No sound server (${cause}); waiting for one`);
        this.#soundStatus = { soundServer: '', soundError: cause };
        this.#tell((now) => this.mixer.loseSound(now));
        this.#onSoundKnown();
      },
      streamChanged: (stream) =>
        this.#tell((now) => this.mixer.updateStream(stream, now, () => this.#triggeredSettings(now))),
      deviceChanged: (device) => this.#tell((now) => this.mixer.updateDevice(device, now)),
      removed: (key) => this.#tell((now) => this.mixer.remove(key, now)),
      defaultsChanged: (defaults) => this.#tell((now) => this.mixer.setDefaults(defaults, now)),
      recordingsChanged: () => this.changed(),
      moveFailed: (key, reason) => this.#moveFailed(key, reason),
    };
  }
}

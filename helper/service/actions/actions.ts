import { setTimeout as sleep } from 'node:timers/promises';
import { argumentsOf, traitsOf, type Action } from '../../../schemas/actions.ts';
import type { Config } from '../../../schemas/config.ts';
import { actionsOfButton, controllerId, entriesOf } from '../../../schemas/controllers.ts';
import { messageOf, UserError } from '../../common/errors.ts';
import { rateLimitedLog } from '../../common/log.ts';
import type { Button, DeskIdentity } from '../../desks/desk.ts';
import type { Device } from '../../mixer/members.ts';
import { deviceFor } from '../../mixer/targets.ts';
import { requireServer } from '../arguments.ts';
import type { ButtonChange, ButtonListener } from '../desk-hub.ts';
import type { Helper } from '../helper.ts';
import { noteArmed, wasArmed } from './armed-note.ts';
import { Holds, type Holder, type Request } from './holds.ts';
import type { Interruptions } from './interruptions.ts';
import type { Media } from './media/media.ts';
import { Microphone, TAIL_MS } from './microphone.ts';
import { actionTable } from './table.ts';

/** A helper that stops waits this long for the server to mute the microphone. */
const LAST_WRITE_MS = 1000;

const logFault = rateLimitedLog();
const complain = (error: unknown): void => logFault(messageOf(error));

const microphoneOf = ({ mixer }: Helper): Device | undefined =>
  deviceFor('microphone', mixer.devices, mixer.defaults);

const hasTalkButton = ({ controllers }: Config): boolean =>
  controllers.flatMap(entriesOf).some(({ action }) => action === 'push-to-talk');

/** The one way from a button, a key or a caller to what it does. */
export class Actions implements ButtonListener {
  readonly #holds: Holds;
  readonly #microphone: Microphone;
  #media: Promise<Media> | undefined;
  #interruptions: Promise<Interruptions> | undefined;
  #config: Config | undefined;
  #isStopping = false;

  constructor(private readonly helper: Helper) {
    const { mixer } = helper;
    this.#microphone = new Microphone({
      input: () => microphoneOf(helper),
      setMute: (device, muted) => {
        if (mixer.devices.get(device.key) !== device || device.muted === muted) return;
        mixer.setMuteOf(device, muted);
        helper.changed();
      },
      remember: noteArmed,
    });
    this.#holds = new Holds(actionTable({ helper, microphone: this.#microphone, media: () => this.media() }));
    helper.desks.buttons = this;
    helper.watchers.add(() => this.#follow());
    if (wasArmed()) this.#microphone.arm();
  }

  media(): Promise<Media> {
    return (this.#media ??= import('./media/media.ts').then(({ Media }) => new Media(this.helper)));
  }

  async tap(request: Request): Promise<void> {
    this.#admit(request);
    await this.#holds.tap(request);
    await this.untilReleased(request);
  }

  async press(holder: Holder, request: Request, mayStick = false): Promise<void> {
    this.#admit(request);
    await this.#holds.press(holder, request, mayStick);
    if (traitsOf(request.action).whileHeld === 'lasts') await this.#watchForInterruptions();
    await this.#confirmMicrophone(request);
  }

  /** Returns whether it was held. */
  release(holder: Holder): boolean {
    return this.#holds.release(holder);
  }

  /** Resolves once the sound server has taken what a release brings about. */
  async untilReleased(request: Request): Promise<void> {
    if (request.action === 'push-to-talk') await sleep(TAIL_MS);
    await this.#confirmMicrophone(request);
  }

  cancel(owner: string): void {
    this.#holds.cancel(owner);
  }

  buttonChanged(desk: DeskIdentity, button: Button, change: ButtonChange): void {
    for (const action of this.#actionsOf(desk, button)) {
      const holder = { owner: desk.id, id: JSON.stringify([button, action]) };
      const request = { action: action.action, words: argumentsOf(action) };
      if (change === 'released') this.release(holder);
      else if (change !== 'tapped') this.press(holder, request, change === 'may-stick').catch(complain);
      else if (traitsOf(action.action).whileHeld !== 'lasts') this.tap(request).catch(complain);
    }
  }

  /** Resolves once a microphone that was held open is muted. */
  async stop(): Promise<void> {
    this.#isStopping = true;
    this.#holds.cancel();
    this.#microphone.close();
    void this.#interruptions?.then((interruptions) => interruptions.close());
    void this.#media?.then((media) => media.close());
    const deadline = sleep(LAST_WRITE_MS, undefined, { ref: false });
    if (this.#interruptions || wasArmed()) await Promise.race([this.#inputsWritten(), deadline]);
  }

  #admit({ action }: Request): void {
    if (this.#isStopping) throw new UserError('Failed', 'The helper is stopping.');
    if (traitsOf(action).whileHeld !== 'lasts') return;
    requireServer(this.helper);
    if (!microphoneOf(this.helper))
      throw new UserError(
        'UnknownDevice',
        'There is no microphone: the default input is missing, or only listens to an output.',
      );
  }

  #inputsWritten(): Promise<{ reason: string }[]> {
    const { mixer, sound } = this.helper;
    const inputs = [...mixer.devices.values()].filter(({ info }) => info.direction === 'input');
    return sound.confirm(inputs.map(({ key }) => key));
  }

  async #confirmMicrophone({ action }: Request): Promise<void> {
    const [refusal] = traitsOf(action).whileHeld === 'lasts' ? await this.#inputsWritten() : [];
    if (refusal)
      throw new UserError('Failed', `The sound server refused to change the microphone: ${refusal.reason}.`);
  }

  async #watchForInterruptions(): Promise<void> {
    this.#interruptions ??= import('./interruptions.ts').then(
      ({ Interruptions }) => new Interruptions(() => this.#holds.cancel()),
    );
    await (await this.#interruptions).watch();
  }

  #actionsOf({ id, kind }: DeskIdentity, button: Button): Action[] {
    if (typeof button !== 'number') return [button];
    const isPavu = kind === 'pavu' || kind === 'virtual';
    const controller = this.helper.config.current.config.controllers.find((each) =>
      isPavu ? each.kind === 'pavu' : controllerId(each) === id,
    );
    if (controller?.kind === 'midi' || !(controller ?? isPavu)) return [];
    return actionsOfButton(controller ?? { kind: 'pavu', buttons: [] }, button);
  }

  #follow(): void {
    const before = this.#config;
    const config = (this.#config = this.helper.config.current.config);
    if (config !== before && hasTalkButton(config) && !(before && hasTalkButton(before)))
      this.#microphone.arm();
    this.#microphone.follow(performance.now());
  }
}

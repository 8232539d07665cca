import type { MidiConfig } from '../../../schemas/config-controllers.ts';
import type { LearntControl } from '../../../schemas/controllers.ts';
import { UserError } from '../../common/errors.ts';
import type { DeskDriver, DeskHost, DeskIdentity } from '../desk.ts';
import { Reconnector, type Connection } from '../shared/reconnector.ts';
import { displayOf } from './display.ts';
import type { Address, SequencerEvent } from './events.ts';
import { findPort } from './ports.ts';
import { Sequencer, SEQUENCER_PATH } from './sequencer.ts';
import { MidiSession } from './session.ts';

/** The sequencer stays open while the controller is away, because it announces each new port. */
export class MidiDriver implements DeskDriver {
  readonly #reconnector: Reconnector;
  #sequencer: Sequencer | undefined;
  #link: { address: Address; session: MidiSession; onLost: () => void } | undefined;

  constructor(
    private readonly config: MidiConfig,
    private readonly identity: DeskIdentity,
    private readonly host: DeskHost,
  ) {
    const pathToWatch = (): string | undefined => (this.#sequencer ? undefined : SEQUENCER_PATH);
    this.#reconnector = new Reconnector(
      { pathToWatch, open: (onLost) => this.#open(onLost) },
      identity,
      host,
    );
  }

  async learn(signal: AbortSignal): Promise<LearntControl> {
    await this.#reconnector.settled();
    if (!this.#link) throw new UserError('UnknownDevice', `${this.identity.name} is not connected.`);
    return this.#link.session.learn(signal);
  }

  async stop(): Promise<void> {
    await this.#reconnector.stop();
    this.#sequencer?.close();
    this.#sequencer = undefined;
  }

  async #open(onLost: () => void): Promise<Connection> {
    if (!this.#sequencer) {
      this.#sequencer = await Sequencer.open();
      this.#sequencer.listen(
        (event) => this.#receive(event),
        () => (this.#link ? this.#link.onLost() : this.#reconnector.retry()),
      );
    }
    const sequencer = this.#sequencer;
    const port = findPort(sequencer.ports(), this.config.port);
    sequencer.connect(port, port.listens);
    const send = port.listens ? sequencer.send.bind(sequencer) : undefined;
    const display = send && displayOf(this.config, send);
    const session = new MidiSession(this.config, this.identity, this.host, send, display);
    this.#link = { address: port.address, session, onLost };
    return {
      close: () => {
        this.#link = undefined;
        session.close();
        sequencer.disconnect(port);
      },
    };
  }

  #receive(event: SequencerEvent): void {
    const link = this.#link;
    switch (event.kind) {
      case 'message':
        if (event.from === link?.address) link.session.receive(event.message);
        break;
      case 'port-appeared':
        if (!link) this.#reconnector.retry();
        break;
      case 'port-gone':
        if (event.port === link?.address) link.onLost();
        break;
      case 'unsubscribed':
        if (event.from === link?.address && event.to === this.#sequencer?.address) link.onLost();
        break;
    }
  }
}

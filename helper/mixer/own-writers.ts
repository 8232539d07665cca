import type { Stream } from './members.ts';

const MOST_REMEMBERED = 256;

/**
 * A write that changes nothing is not announced, so a first page at full volume would not give Firefox away.
 * Browsers built on it open their streams under this name, but may rename them before we look.
 */
function isGecko({ origin, identity }: Stream): boolean {
  if (origin.properties.get('media.name') === 'AudioStream') return true;
  return identity.keys.has('firefox') && Boolean(identity.sandboxId ?? origin.process?.command.length);
}

/** The applications that write a volume of their own as they open a stream. */
export class OwnWriters {
  readonly #apps: Set<string>;
  readonly #streams = new WeakSet<Stream>();

  constructor(remembered: readonly string[]) {
    this.#apps = new Set(remembered);
  }

  get memory(): string[] {
    return [...this.#apps];
  }

  includes(stream: Stream): boolean {
    if (!this.#apps.has(stream.identity.id) && isGecko(stream)) this.add(stream, 'application');
    return this.#streams.has(stream) || this.#apps.has(stream.identity.id);
  }

  add(stream: Stream, scope: 'application' | 'stream'): void {
    const { identity } = stream;
    this.#streams.add(stream);
    // Event sounds open at whatever the desktop's slider for them says.
    if (scope === 'stream' || identity.background) return;
    this.#apps.add(identity.id);
    const [oldest = ''] = this.#apps;
    if (this.#apps.size > MOST_REMEMBERED) this.#apps.delete(oldest);
  }
}

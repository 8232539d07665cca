// The library writes our requests, but does not read the replies. Its property lists nest keys at their dots,
// which loses some and lets a key such as `__proto__.x` reach Object.prototype, and it decodes what we skip.
import type { Command } from 'pulseaudio.js/dist/command.js';
import { PA_TAG } from 'pulseaudio.js/dist/packet.js';
import { LIMITS } from '../../schemas/limits.ts';

export interface Request {
  tag: number;
  packet: Buffer;
}

export const encode = (command: Command): Request => ({
  tag: command.tag,
  packet: Buffer.concat(command.finalize()),
});

const TAG: Readonly<Record<keyof typeof PA_TAG, number>> = PA_TAG;

/** What follows each tag whose value has a fixed size. */
const FIXED_BYTES = new Map([
  [TAG.STRING_NULL, 0],
  [TAG.BOOLEAN_TRUE, 0],
  [TAG.BOOLEAN_FALSE, 0],
  [TAG.U8, 1],
  [TAG.U32, 4],
  [TAG.VOLUME, 4],
  [TAG.SAMPLE_SPEC, 6],
  [TAG.USEC, 8],
]);

/** A reply or a notice from the server: a row of tagged values. Throws where it is not what was expected. */
export class Reply {
  readonly command: number;
  readonly tag: number;

  constructor(
    private readonly data: Buffer,
    private offset = 0,
    private readonly end = data.length,
  ) {
    this.command = this.getUInt32();
    this.tag = this.getUInt32();
  }

  get hasMore(): boolean {
    return this.offset < this.end;
  }

  getUInt8(): number {
    this.#expect(TAG.U8);
    return this.#byte();
  }

  getUInt32(): number {
    this.#expect(TAG.U32);
    return this.#word();
  }

  getBool(): boolean {
    const tag = this.#byte();
    if (tag !== TAG.BOOLEAN_TRUE && tag !== TAG.BOOLEAN_FALSE) throw invalid(tag);
    return tag === TAG.BOOLEAN_TRUE;
  }

  getString(): string | null {
    const tag = this.#byte();
    if (tag === TAG.STRING_NULL) return null;
    if (tag !== TAG.STRING) throw invalid(tag);
    return this.data.toString('utf8', this.#passText(), this.offset - 1);
  }

  getVolumes(): number[] {
    this.#expect(TAG.CVOLUME);
    const volumes: number[] = [];
    for (let channels = this.#byte(); channels > 0; channels--) volumes.push(this.#word());
    return volumes;
  }

  /** Leaves out values that are empty, binary or past the limits. */
  getProperties(): Map<string, string> {
    this.#expect(TAG.PROPLIST);
    const properties = new Map<string, string>();
    for (let key; (key = this.getString()) !== null;) {
      this.getUInt32();
      this.#expect(TAG.ARBITRARY);
      const bytes = this.#word();
      const start = this.#pass(bytes);
      const isWithinLimits =
        Math.max(bytes, key.length) <= LIMITS.propertyBytes && properties.size < LIMITS.propertiesPerStream;
      if (bytes <= 1 || !isWithinLimits || this.data[this.offset - 1] !== 0) continue;
      const value = this.data.toString('utf8', start, this.offset - 1);
      if (!value.includes('\0')) properties.set(key, value);
    }
    return properties;
  }

  /** Of a format, only its encoding. */
  getEncoding(): number {
    this.#expect(TAG.FORMAT_INFO);
    return this.#passFormat();
  }

  getVolume(): number {
    this.#expect(TAG.VOLUME);
    return this.#word();
  }

  /** The names only tell the reader what is skipped. */
  skip(...fields: string[]): void {
    for (let left = fields.length; left > 0; left--) {
      const tag = this.#byte();
      const bytes = FIXED_BYTES.get(tag);
      if (bytes !== undefined) this.#pass(bytes);
      else if (tag === TAG.STRING) this.#passText();
      else if (tag === TAG.CHANNEL_MAP) this.#pass(this.#byte());
      else if (tag === TAG.CVOLUME) this.#pass(4 * this.#byte());
      else if (tag === TAG.FORMAT_INFO) this.#passFormat();
      else throw invalid(tag);
    }
  }

  /** Returns where the bytes start. */
  #pass(bytes: number): number {
    if (bytes > this.end - this.offset) throw new Error('The packet is too short');
    return (this.offset += bytes) - bytes;
  }

  #passText(): number {
    let length = 0;
    while (this.offset + length < this.end && this.data[this.offset + length] !== 0) length++;
    return this.#pass(length + 1);
  }

  #passFormat(): number {
    const encoding = this.getUInt8();
    this.getProperties();
    return encoding;
  }

  #byte(): number {
    return this.data[this.#pass(1)] ?? 0;
  }

  #word(): number {
    return this.data.readUInt32BE(this.#pass(4));
  }

  #expect(wanted: number): void {
    const tag = this.#byte();
    if (tag !== wanted) throw invalid(tag);
  }
}

const invalid = (tag: number): Error => new Error(`Invalid tag ${tag}`);

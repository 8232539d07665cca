/** A PCA9555 has two ports, a PCA9536 one. Registers: input, output, polarity, direction. */
export class Expander {
  grounded = 0;
  readonly #registers: Buffer;
  #pointer: number | undefined;
  #seen = 0;

  constructor(private readonly ports: 1 | 2) {
    this.#registers = Buffer.from([0, 0xff, 0, 0xff].flatMap((value) => Array(ports).fill(value)));
  }

  get isInterrupting() {
    return this.#seen !== this.grounded;
  }

  /** The level of an output; nothing for an input. */
  drives(bit: number) {
    const [output, isInput] = [1, 3].map(
      (kind) => (this.#registers.readUIntLE(kind * this.ports, this.ports) >> bit) & 1,
    );
    return isInput ? undefined : output;
  }

  startWrite() {
    this.#pointer = undefined;
  }

  write(byte: number) {
    if (this.#pointer === undefined) this.#pointer = byte;
    else this.#registers.writeUInt8(byte, this.#advance());
  }

  read() {
    const at = this.#advance();
    if (at >= this.ports) return this.#registers.readUInt8(at);
    const port = 0xff << (8 * at);
    this.#seen = (this.#seen & ~port) | (this.grounded & port);
    return (~this.grounded & port) >> (8 * at);
  }

  #advance() {
    const at = this.#pointer!;
    this.#pointer = at ^ (this.ports - 1);
    return at;
  }
}

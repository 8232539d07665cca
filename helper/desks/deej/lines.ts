const LONGEST_LINE = 1024;

/** Cuts the bytes from a board into lines. One that is too long comes in parts, none of them whole. */
export class LineSplitter {
  #line = '';

  constructor(
    /** Whether the next byte is known to start a line. */
    private isWhole: boolean,
    private readonly onLine: (text: string, isWhole: boolean) => void,
  ) {}

  read(bytes: Buffer): void {
    const text = bytes.toString('latin1');
    for (let start = 0; start < text.length;) {
      const end = text.indexOf('\n', start);
      this.#line += text.slice(start, end < 0 ? undefined : end);
      if (this.#line.length > LONGEST_LINE) this.isWhole = false;
      else if (end < 0) return;

      this.onLine(this.#line.trim(), this.isWhole);
      this.#line = '';
      if (end < 0) return;
      this.isWhole = true;
      start = end + 1;
    }
  }
}

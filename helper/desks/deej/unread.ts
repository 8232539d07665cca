import type { DeejConfig } from '../../../schemas/config-controllers.ts';

/** Both are more than the boot messages of an ESP32. */
const PATIENCE = { bytes: 2048, lines: 40 };
const GARBAGE_SHARE = 0.2;
const SHOWN_CHARACTERS = 80;
const NOT_TEXT = /[^\t\r -~]/g;

/** What a port has sent since its last line that could be read. */
export class Unread {
  #bytes = 0;
  #garbage = 0;
  #lines = 0;
  #sample = '';

  add(text: string): void {
    const garbage = text.match(NOT_TEXT)?.length ?? 0;
    this.#bytes += text.length;
    this.#garbage += garbage;
    this.#lines++;
    if (/\d/.test(text) || !/\d/.test(this.#sample)) this.#sample = text;
  }

  /** `isKnown` is for a box that has sent sliders. It may log as it likes between changes. */
  complaint({ port, 'baud-rate': baudRate }: DeejConfig, isKnown: boolean): string | undefined {
    if (this.#bytes <= PATIENCE.bytes && this.#lines <= PATIENCE.lines) return undefined;
    if (this.#garbage > this.#bytes * GARBAGE_SHARE)
      return `${port} sends only garbage at ${baudRate} baud. Set baud-rate as in the sketch.`;
    if (isKnown) return undefined;
    const shown = this.#sample.slice(0, SHOWN_CHARACTERS).replace(NOT_TEXT, '?').replace(/\s/g, ' ');
    return (
      `${port} sends lines in which no sliders were found, such as "${shown}". ` +
      'Check the port, or have the sketch send lines like 0|512|1023.'
    );
  }
}

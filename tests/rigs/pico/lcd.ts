const [SLPIN, SLPOUT, CASET, RASET, RAMWR] = [0x10, 0x11, 0x2a, 0x2b, 0x2c];
const SIDE = 240;
const FIRST_ROW = 80;

/** Enough of an ST7789 to see its picture. The tests of the shared logic hold it to the rest. */
export class Lcd {
  isAwake = false;
  readonly #memory = Buffer.alloc(2 * SIDE * 320, 0x55);
  readonly #parameters = new Map<number, number[]>();
  #command = 0;
  #window = { start: 0, rowBytes: 0, written: 0 };

  obey(command: number) {
    this.#command = command;
    this.#parameters.set(command, []);
    if (command === SLPIN || command === SLPOUT) this.isAwake = command === SLPOUT;
    if (command !== RAMWR) return;
    const [columns, rows] = [CASET, RASET].map((each) => Buffer.from(this.#parameters.get(each)!));
    const [left, right, top] = [columns.readUInt16BE(0), columns.readUInt16BE(2), rows.readUInt16BE(0)];
    this.#window = { start: 2 * (top * SIDE + left), rowBytes: 2 * (right + 1 - left), written: 0 };
  }

  take(byte: number) {
    if (this.#command !== RAMWR) return void this.#parameters.get(this.#command)!.push(byte);
    const { start, rowBytes } = this.#window;
    const at = this.#window.written++;
    this.#memory.writeUInt8(byte, start + 2 * SIDE * Math.floor(at / rowBytes) + (at % rowBytes));
  }

  /** RGB565, in rows from the top. */
  area(x: number, y: number, width: number, height: number) {
    const startOf = (row: number) => 2 * ((FIRST_ROW + y + row) * SIDE + x);
    return Buffer.concat(
      Array.from({ length: height }, (_, row) =>
        this.#memory.subarray(startOf(row), startOf(row) + 2 * width),
      ),
    );
  }
}

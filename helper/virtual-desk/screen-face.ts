import type { Canvas } from './canvas.ts';
import { draw } from './drawing.ts';
import type { Face } from './face.ts';
import { FADER_STEP, inputReader, type Input } from './input.ts';
import { channelAt, layOut, positionOfRow, rowOfPosition } from './layout.ts';
import type { DeskModel } from './model.ts';
import { takeTerminal } from './terminal.ts';

const FRAME_MS = 16;
const NOTICE_MS = 6000;

// Node holds tmux to 256 colours whatever COLORTERM says.
const colourDepth = (): number => process.stdout.getColorDepth({ ...process.env, TMUX: undefined });

/** The desk as a drawing, worked by keys and the mouse. */
export class ScreenFace implements Face {
  readonly #giveBack = takeTerminal();
  readonly #depth = colourDepth();
  #selected = 0;
  #isDragging = false;
  #notice = '';
  #shown: Canvas | undefined;
  #nextFrame: NodeJS.Timeout | undefined;
  #noticeEnd: NodeJS.Timeout | undefined;
  #isClosed = false;

  constructor(
    private readonly desk: DeskModel,
    private readonly quit: () => void,
    private readonly caption: string,
  ) {
    desk.on('change', () => this.#drawSoon());
    process.stdout.on('resize', () => this.#handle({ kind: 'redraw' }));
    process.stdin
      .setEncoding('utf8')
      .on(
        'data',
        inputReader((input) => this.#handle(input)),
      )
      .on('end', quit);
    this.#draw();
  }

  notify(text: string): void {
    if (this.#isClosed) return;
    this.#notice = text;
    clearTimeout(this.#noticeEnd);
    if (text) this.#noticeEnd = setTimeout(() => this.notify(''), NOTICE_MS);
    this.#drawSoon();
  }

  close(): void {
    this.#isClosed = true;
    clearTimeout(this.#nextFrame);
    clearTimeout(this.#noticeEnd);
    this.#giveBack();
    process.stdin.pause();
  }

  #handle(input: Input): void {
    if (this.#isClosed) return;
    const count = this.desk.strips.length;
    switch (input.kind) {
      case 'select':
        this.#selected = input.channel;
        break;
      case 'step':
        this.#selected = (this.#selected + input.by + count) % count;
        break;
      case 'move':
        this.#moveBy(input.by);
        break;
      case 'press':
        this.desk.press(this.#selected);
        break;
      case 'mouse':
        this.#point(input);
        break;
      case 'redraw':
        this.#shown = undefined;
        break;
      case 'quit':
        return this.quit();
    }
    this.#drawSoon();
  }

  get #position(): number {
    return this.desk.strips[this.#selected]?.position ?? 0;
  }

  #moveBy(distance: number): void {
    this.desk.moveFader(this.#selected, this.#position + distance);
  }

  #point({ action, column, row }: Extract<Input, { kind: 'mouse' }>): void {
    const layout = layOut(process.stdout.columns, process.stdout.rows);
    if (!layout) return;

    if (action !== 'drag') {
      this.#isDragging = false;
      const channel = channelAt(layout, column);
      if (action === 'up' || channel === undefined) return;
      this.#selected = channel;
      if (action !== 'down') return this.#moveBy(action === 'wheelUp' ? FADER_STEP : -FADER_STEP);
      if (row === layout.buttonRow) return this.desk.press(channel);
      this.#isDragging = row >= layout.trackTop && row <= layout.trackBottom;
    }
    // Taking hold of a knob does not move it.
    const isOnKnob = action === 'down' && row === rowOfPosition(layout, this.#position);
    if (this.#isDragging && !isOnKnob) this.desk.moveFader(this.#selected, positionOfRow(layout, row));
  }

  #drawSoon(): void {
    if (!this.#isClosed) this.#nextFrame ??= setTimeout(() => this.#draw(), FRAME_MS);
  }

  #draw(): void {
    this.#nextFrame = undefined;
    // A pseudo-terminal that was never given a size has 0 x 0.
    const [columns, rows] = [process.stdout.columns || 80, process.stdout.rows || 24];
    const scene = { desk: this.desk, selected: this.#selected, caption: this.caption, notice: this.#notice };
    const canvas = draw(scene, columns, rows);
    const output = canvas.render(this.#shown, this.#depth);
    if (output) process.stdout.write(output);
    this.#shown = canvas;
  }
}

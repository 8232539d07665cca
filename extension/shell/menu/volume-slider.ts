import Clutter from 'gi://Clutter';
import GObject from 'gi://GObject';
import St from 'gi://St';
import { Slider } from 'resource:///org/gnome/shell/ui/slider.js';
import { dropScrollControllers, endDrag } from '../compat.ts';
import { setColour, strokeLine } from '../drawing.ts';
import { scrolledVolume } from '../scroll.ts';
import { Timer } from '../timer.ts';

export interface Loudness {
  volume: number;
  maxVolume: number;
  /** Where a physical fader stands, while that differs from the volume. */
  strayFader?: number | undefined;
}

const KEY_STEP = 0.05;
const PAGE_STEP = 0.2;
/** Long enough for the helper's echoes of earlier positions to have passed. */
const SETTLE_MS = 400;

function isInScrollingList(actor: Clutter.Actor | null): boolean {
  if (!actor) return false;
  return actor instanceof St.ScrollView ? actor.vscrollbar_visible : isInScrollingList(actor.get_parent());
}

/** The Shell's slider in units of volume, with a mark for the physical fader. */
export class VolumeSlider extends Slider {
  static {
    GObject.registerClass(this);
  }

  readonly #settling = new Timer();
  readonly #onMuteKey: () => void;
  #loudness: Loudness = { volume: 0, maxVolume: 1 };
  #isDragged = false;
  #isShowing = false;

  constructor(onMoved: (volume: number) => void, onMuteKey: () => void) {
    super(0);
    this.#onMuteKey = onMuteKey;
    dropScrollControllers(this);
    this.connect('notify::value', () => {
      if (this.#isShowing) return;
      this.#settle();
      onMoved(Math.min(this.value * this.#unit, this.#loudness.maxVolume));
    });
    // The Shell's slider takes a screen reader's value without announcing the change.
    this.get_accessible().connect('set-current-value', () => this.notify('value'));
    this.connect('drag-begin', () => (this.#isDragged = true));
    this.connect('drag-end', () => {
      this.#isDragged = false;
      this.#settle();
    });
    this.connect('notify::mapped', () => this.#isDragged && !this.mapped && endDrag(this));
    this.connect('destroy', () => this.#settling.destroy());
  }

  /** Waits while the user moves the slider. After that it shows what the sound server confirmed. */
  showLoudness(loudness: Loudness): void {
    if (loudness.strayFader !== this.#loudness.strayFader) this.queue_repaint();
    this.#loudness = loudness;
    if (this.#isDragged || this.#settling.isRunning) return;

    this.#isShowing = true;
    this.maximumValue = loudness.maxVolume / this.#unit;
    this.value = loudness.volume / this.#unit;
    this.#isShowing = false;
  }

  override vfunc_key_press_event(event: Clutter.Event): boolean {
    const key = event.get_key_symbol();
    if (key === Clutter.KEY_Left) this._moveLeft();
    else if (key === Clutter.KEY_Right) this._moveRight();
    else if (key === Clutter.KEY_Page_Up) this.#step(PAGE_STEP);
    else if (key === Clutter.KEY_Page_Down) this.#step(-PAGE_STEP);
    else if (key === Clutter.KEY_Home) this.value = 0;
    // One key never goes beyond 100%.
    else if (key === Clutter.KEY_End) this.value = Math.max(this.value, 1);
    else if (key === Clutter.KEY_m || key === Clutter.KEY_M) this.#onMuteKey();
    else return Clutter.EVENT_PROPAGATE;
    return Clutter.EVENT_STOP;
  }

  // Since 51 the Shell's key bindings call these two, and the handler above never sees Left or Right.
  _moveLeft(): void {
    this.#step(this.#isMirrored ? KEY_STEP : -KEY_STEP);
  }

  _moveRight(): void {
    this.#step(this.#isMirrored ? -KEY_STEP : KEY_STEP);
  }

  override vfunc_scroll_event(event: Clutter.Event): boolean {
    // Scrolling through a long list must not turn up whatever passes under the pointer.
    if (isInScrollingList(this)) return Clutter.EVENT_PROPAGATE;
    this.#step(scrolledVolume(event));
    return Clutter.EVENT_STOP;
  }

  override vfunc_repaint(): void {
    super.vfunc_repaint();
    const { strayFader, maxVolume } = this.#loudness;
    if (strayFader === undefined) return;

    const node = this.get_theme_node();
    const [width, height] = this.get_surface_size();
    const inset = node.get_length('-slider-handle-radius');
    const thickness = node.get_length('-pavu-fader-width');
    const offset = inset + (width - 2 * inset) * Math.clamp(strayFader / maxVolume, 0, 1);
    const x = this.#isMirrored ? width - offset : offset;

    const cr = this.get_context();
    setColour(cr, node.get_color('-pavu-fader-color'));
    strokeLine(cr, thickness, x, thickness / 2, x, height - thickness / 2);
    cr.$dispose();
  }

  /** The volume at a slider value of 1. The Shell's slider cannot end below 1, but a channel can. */
  get #unit(): number {
    return Math.min(this.#loudness.maxVolume, 1);
  }

  get #isMirrored(): boolean {
    return this.get_text_direction() === Clutter.TextDirection.RTL;
  }

  #step(volume: number): void {
    this.value += volume / this.#unit;
  }

  #settle(): void {
    this.#settling.start(SETTLE_MS, () => this.showLoudness(this.#loudness));
  }
}

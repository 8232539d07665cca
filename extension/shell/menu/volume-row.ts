import Atk from 'gi://Atk';
import type Gio from 'gi://Gio';
import St from 'gi://St';
import { PopupMenuSection } from 'resource:///org/gnome/shell/ui/popupMenu.js';
import { logFailure } from '../../common/helper-error.ts';
import { _, format } from '../../common/i18n.ts';
import { ActorView } from '../actor-view.ts';
import { LevelBar } from '../level-bar.ts';
import { CENTRED, column, DIM, heading, LEADING, OPAQUE, row, setGicon } from '../widgets.ts';
import { percent } from '../wording.ts';
import { Drawer, type DrawerContent, type DrawerGroup } from './drawer.ts';
import { VolumeSlider, type Loudness } from './volume-slider.ts';

export interface Sound extends Loudness {
  isMuted: boolean;
  isInput: boolean;
  /** Its volume is a position, which has no percentage and cannot be muted. */
  isCrossfade?: boolean;
  /** Resolves once the sound server has the volume. */
  setVolume: (volume: number) => Promise<void>;
  unmute: () => Promise<void>;
  /** The helper decides where it can, because the row may not yet show the last click. */
  toggleMute: () => Promise<void>;
}

export interface RowContent {
  id: string;
  /** Stands above the row. */
  heading?: string;
  /** The channel's number, if the row has one. */
  number?: string;
  title: string;
  /** The title with what a sighted user reads from the row's place. */
  spokenTitle: string;
  gicon: Gio.Icon | undefined;
  /** Absent for an empty channel. */
  sound: Sound | undefined;
  drawer: DrawerContent;
}

function muteIcon({ volume, isMuted, isInput }: Sound): string {
  const level =
    isMuted || volume === 0 ? 'muted' : volume < 1 / 3 ? 'low' : volume < 2 / 3 ? 'medium' : 'high';
  return `${isInput ? 'microphone-sensitivity' : 'audio-volume'}-${level}-symbolic`;
}

/** In the slider's own colour, which is the accent colour. A stylesheet can name that only since 47. */
function focusRing(slider: St.Widget): string {
  const { red, green, blue } = slider.get_theme_node().get_color('-barlevel-active-background-color');
  const accent = (alpha: number): string => `rgba(${red}, ${green}, ${blue}, ${alpha})`;
  return `background-color: ${accent(0.05)}; box-shadow: inset 0 0 0 2px ${accent(0.8)};`;
}

/** A channel, an application or the microphone in the menu. */
export class VolumeRow extends ActorView<RowContent> {
  readonly section = new PopupMenuSection();
  readonly actor = this.section.actor;

  readonly #heading = heading();
  readonly #number = new St.Label({ style_class: 'pavu-number', opacity: DIM, ...CENTRED });
  readonly #icon = new St.Icon({ style_class: 'pavu-row-icon', ...CENTRED });
  readonly #title = new St.Label({ style_class: 'pavu-title', ...LEADING });
  readonly #fader = new St.Label({ style_class: 'pavu-figure pavu-fader', ...CENTRED });
  readonly #percent = new St.Label({ style_class: 'pavu-figure pavu-percent', opacity: DIM, ...CENTRED });
  readonly #caption = row({ style_class: 'pavu-caption' }, this.#title, this.#fader, this.#percent);
  readonly #meter = new LevelBar('pavu-meter', { track: false });
  readonly #mute = new St.Button({
    style_class: 'icon-button flat pavu-button pavu-mute',
    accessible_role: Atk.Role.TOGGLE_BUTTON,
    can_focus: true,
    ...CENTRED,
  });
  readonly #slider: VolumeSlider;
  readonly #body: St.BoxLayout;
  readonly #drawer: Drawer;
  #sound: Sound | undefined;

  constructor(name: string, drawers: DrawerGroup) {
    super();
    const toggleMute = (): void => void this.#sound?.toggleMute().catch(logFailure);
    this.#slider = new VolumeSlider((volume) => void this.#move(volume).catch(logFailure), toggleMute);
    this.#drawer = new Drawer(drawers);
    this.#mute.connect('clicked', toggleMute);

    const body = (this.#body = column(
      { style_class: 'pavu-body', x_expand: true, ...CENTRED },
      this.#caption,
      this.#slider,
      this.#meter.actor,
    ));
    this.#slider.connect('key-focus-in', () => body.set_style(focusRing(this.#slider)));
    this.#slider.connect('key-focus-out', () => body.set_style(null));

    this.actor.name = name;
    this.actor.add_child(this.#heading);
    this.actor.add_child(
      row({ style_class: 'pavu-row' }, this.#number, this.#icon, body, this.#mute, this.#drawer.button),
    );
    this.section.addMenuItem(this.#drawer.section);
  }

  sync({ heading = '', number = '', title, spokenTitle, gicon, sound, drawer }: RowContent): void {
    this.#sound = sound;
    this.#heading.set({ text: heading, visible: heading !== '' });
    this.#number.text = number;
    this.#title.set({ text: title, opacity: sound ? OPAQUE : DIM });
    setGicon(this.#icon, gicon);
    // Symbolic icons fill their square, and look heavier than an application's at the same size.
    this.#icon.style_class = `pavu-row-icon ${gicon?.to_string()?.includes('-symbolic') ? 'pavu-symbolic' : ''}`;
    this.#drawer.sync(drawer, spokenTitle);

    for (const actor of [this.#percent, this.#slider, this.#meter.actor, this.#mute])
      actor.visible = Boolean(sound);
    this.#caption.height = sound ? -1 : this.#heightWithSlider();
    this.#fader.visible = sound?.strayFader !== undefined;
    if (sound) this.#syncSound(sound, spokenTitle);
    if (!sound || sound.isMuted) this.#meter.show(0);
  }

  /** Volume is the cube root of amplitude, so a full-scale signal reaches exactly to the slider's handle. */
  showPeak(peak: number): void {
    if (this.#sound) this.#meter.show(Math.cbrt(peak) / this.#sound.maxVolume);
  }

  override destroy(): void {
    this.section.destroy();
  }

  /** An empty row is as tall as any other, so that those below stay put when its application comes or goes. */
  #heightWithSlider(): number {
    const parts = [this.#title, this.#slider, this.#meter.actor];
    // The Shell leaves what has never been shown without a style, and so without a size.
    for (const part of parts) part.ensure_style();
    const gaps = (parts.length - 1) * this.#body.get_theme_node().get_length('spacing');
    return parts.reduce((sum, part) => sum + part.get_preferred_height(-1)[1], gaps);
  }

  /** Unmutes, as GNOME's own slider does. The volume goes first, so that the old one is not heard. */
  async #move(volume: number): Promise<void> {
    const sound = this.#sound;
    await sound?.setVolume(volume);
    if (sound?.isMuted && volume > 0) await sound.unmute();
  }

  #syncSound(sound: Sound, spokenTitle: string): void {
    const { volume, isMuted, isCrossfade, strayFader } = sound;
    this.#percent.text = isCrossfade ? '' : isMuted ? _('Muted') : percent(volume);
    this.#fader.text = strayFader === undefined ? '' : format(_('Fader at %s'), percent(strayFader));
    this.#icon.opacity = isMuted ? DIM : OPAQUE;
    this.#slider.set({
      opacity: isMuted ? DIM : OPAQUE,
      accessible_name: [spokenTitle, this.#fader.text].filter(Boolean).join(', '),
    });
    this.#slider.showLoudness(sound);
    this.#mute.set({
      opacity: isCrossfade ? 0 : OPAQUE,
      reactive: !isCrossfade,
      can_focus: !isCrossfade,
      checked: isMuted,
      icon_name: muteIcon(sound),
      accessible_name: format(_('Mute %s'), spokenTitle),
    });
  }
}

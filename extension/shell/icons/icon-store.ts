import Gio from 'gi://Gio';
import Shell from 'gi://Shell';
import St from 'gi://St';
import type { Appearance } from '../../../schemas/bus.ts';
import { DesktopEntries, type DesktopEntry } from '../../common/desktop-entries.ts';
import { Emitter } from '../../common/emitter.ts';
import { logFailure } from '../../common/helper-error.ts';
import { iconCandidates, letteredTile } from '../../common/icon-choice.ts';
import type { MixerState } from '../../common/mixer-state.ts';
import { Scope } from '../scope.ts';
import { giconOf, giconOfSvg, loadPicture, type Picture } from './load.ts';

export type OwnIcon = 'mixer' | 'desk';

type InstalledEntry = Gio.AppInfo & DesktopEntry;

interface Slot {
  appearance: Appearance;
  picture?: Picture;
  loading?: Gio.Cancellable;
}

function keyOf({ name, icon, iconSource, desktopHints, colour }: Appearance): string {
  return JSON.stringify([name, icon, iconSource, desktopHints, colour]);
}

/** Holds a picture for everything that the mixer shows, and finds each anew when the icon theme changes. */
export class IconStore extends Emitter<{ changed: [] }> {
  readonly #scope = new Scope();
  readonly #theme = new St.IconTheme();
  readonly #slots = new Map<string, Slot>();
  readonly #ownIcons: Gio.File;
  #entries: DesktopEntries<InstalledEntry> | undefined;

  constructor(state: MixerState, ownIcons: Gio.File) {
    super();
    this.#ownIcons = ownIcons;
    state.on('channels', () => this.#keepOnly(state));
    state.on('applications', () => this.#keepOnly(state));
    this.#scope.connect(this.#theme, 'changed', () => this.#reload());
    this.#scope.connect(Shell.AppSystem.get_default(), 'installed-changed', () => {
      this.#entries = undefined;
      this.#theme.rescan_if_needed();
      this.#reload();
    });
  }

  /** Nothing until it has loaded, which `changed` announces. */
  get(appearance: Appearance | undefined): Picture | undefined {
    return appearance && this.#slots.get(keyOf(appearance))?.picture;
  }

  /** The installed application that an entry of `apps` names. */
  installed(name: string): Gio.AppInfo | undefined {
    return this.#desktopEntries.find([name]);
  }

  own(name: OwnIcon): Gio.Icon {
    return Gio.FileIcon.new(this.#ownIcons.get_child(`${name}-symbolic.svg`));
  }

  override destroy(): void {
    this.#scope.destroy();
    for (const slot of this.#slots.values()) slot.loading?.cancel();
    this.#slots.clear();
    super.destroy();
  }

  get #desktopEntries(): DesktopEntries<InstalledEntry> {
    return (this.#entries ??= new DesktopEntries(
      Shell.AppSystem.get_default().get_installed() as unknown as InstalledEntry[],
    ));
  }

  #keepOnly({ channels, applications }: MixerState): void {
    const listed = applications.filter(({ background, channel }) => !background || channel);
    const shown = [...channels.flatMap(({ shows }) => shows ?? []), ...listed];
    const wanted = new Map(shown.map((appearance) => [keyOf(appearance), appearance]));
    for (const [key, slot] of this.#slots) {
      if (wanted.has(key)) continue;
      slot.loading?.cancel();
      this.#slots.delete(key);
    }
    for (const [key, appearance] of wanted) {
      if (this.#slots.has(key)) continue;
      const slot = { appearance };
      this.#slots.set(key, slot);
      this.#load(slot).catch(logFailure);
    }
  }

  #reload(): void {
    for (const slot of this.#slots.values()) this.#load(slot).catch(logFailure);
  }

  async #load(slot: Slot): Promise<void> {
    slot.loading?.cancel();
    const cancellable = (slot.loading = new Gio.Cancellable());
    const candidates = iconCandidates(slot.appearance, this.#desktopEntries).map(giconOf);
    for (const gicon of [...candidates, giconOfSvg(letteredTile(slot.appearance))]) {
      const picture = await loadPicture(this.#theme, gicon, cancellable);
      if (cancellable.is_cancelled()) return;
      if (!picture) continue;
      slot.picture = picture;
      this.emit('changed');
      return;
    }
  }
}

import Clutter from 'gi://Clutter';
import St from 'gi://St';
import type { PlayerInfo } from '../../../schemas/actions.ts';
import { _ } from '../../common/i18n.ts';
import { DIM, OPAQUE, row } from '../widgets.ts';

export type MediaAction = 'previous-track' | 'play-pause' | 'next-track';

export interface Media {
  player: PlayerInfo;
  act: (action: MediaAction) => void;
}

/** Previous, play or pause, and next. */
export class MediaButtons {
  readonly #previous = this.#button('previous-track', 'media-skip-backward-symbolic', _('Previous Track'));
  readonly #play = this.#button('play-pause', 'media-playback-start-symbolic', _('Play'));
  readonly #next = this.#button('next-track', 'media-skip-forward-symbolic', _('Next Track'));
  readonly actor = row(
    { style_class: 'pavu-media', x_expand: true, x_align: Clutter.ActorAlign.CENTER },
    this.#previous,
    this.#play,
    this.#next,
  );
  #media: Media | undefined;

  sync(media: Media | undefined): void {
    this.#media = media;
    this.actor.visible = media !== undefined;
    if (!media) return;

    const { playing, canGoPrevious, canGoNext } = media.player;
    this.#previous.set({ reactive: canGoPrevious, opacity: canGoPrevious ? OPAQUE : DIM });
    this.#next.set({ reactive: canGoNext, opacity: canGoNext ? OPAQUE : DIM });
    this.#play.set({
      icon_name: `media-playback-${playing ? 'pause' : 'start'}-symbolic`,
      accessible_name: playing ? _('Pause') : _('Play'),
    });
  }

  #button(action: MediaAction, icon: string, name: string): St.Button {
    const button = new St.Button({
      style_class: `icon-button flat pavu-button pavu-${action}`,
      icon_name: icon,
      accessible_name: name,
      can_focus: true,
    });
    button.connect('clicked', () => this.#media?.act(action));
    return button;
  }
}

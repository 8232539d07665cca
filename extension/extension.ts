import { Extension } from 'resource:///org/gnome/shell/extensions/extension.js';
import { HelperClient } from './common/helper-client.ts';
import { MixerState } from './common/mixer-state.ts';
import type { Context } from './shell/context.ts';
import { reportFocus } from './shell/focus.ts';
import { restartAfterCrash } from './shell/helper-restart.ts';
import { IconStore } from './shell/icons/icon-store.ts';
import { sendIconsToHelper } from './shell/icons/lcd.ts';
import { showChosenDevices } from './shell/osd.ts';
import { addIndicator } from './shell/panel/indicator.ts';
import { Scope } from './shell/scope.ts';
import { bindShortcuts } from './shell/shortcuts.ts';

export default class PavuDeskExtension extends Extension {
  #scope: Scope | undefined;

  override enable(): void {
    const scope = (this.#scope = new Scope());
    const client = scope.own(new HelperClient());
    const state = scope.own(new MixerState(client));
    const icons = scope.own(new IconStore(state, this.dir.get_child('icons')));
    const context: Context = { scope, client, state, icons, settings: this.getSettings(), extension: this };

    const indicator = addIndicator(context);
    bindShortcuts(context, indicator);
    showChosenDevices(context);
    sendIconsToHelper(context);
    reportFocus(context);
    restartAfterCrash(context);
  }

  override disable(): void {
    this.#scope?.destroy();
    this.#scope = undefined;
  }
}

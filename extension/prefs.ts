import type Adw from 'gi://Adw';
import { ExtensionPreferences } from 'resource:///org/gnome/Shell/Extensions/js/extensions/prefs.js';
import { aboutPage } from './prefs/about/about-page.ts';
import { appearancePage } from './prefs/appearance/appearance-page.ts';
import { channelsPage } from './prefs/channels/channels-page.ts';
import { controllersPage } from './prefs/controllers/controllers-page.ts';
import { Model } from './prefs/model.ts';
import { shortcutsPage } from './prefs/shortcuts/shortcuts-page.ts';

export default class PavuDeskPreferences extends ExtensionPreferences {
  override fillPreferencesWindow(window: Adw.PreferencesWindow): Promise<void> {
    const model = new Model(window, this);
    window.connect('unrealize', () => model.destroy());
    window.set_default_size(800, 720);

    for (const page of [channelsPage, controllersPage, appearancePage, shortcutsPage, aboutPage])
      window.add(page(model));
    return Promise.resolve();
  }
}

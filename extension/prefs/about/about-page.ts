import Adw from 'gi://Adw';
import Gtk from 'gi://Gtk';
import { _, format } from '../../common/i18n.ts';
import { PROJECT_ADDRESS } from '../../common/project.ts';
import { oneLine } from '../../common/text.ts';
import type { Model } from '../model.ts';
import { actionRow, decoration, group, linkRow } from '../widgets/rows.ts';
import { manualPages, openManual } from './manual.ts';

function factRow(title: string, subtitle = ''): Adw.ActionRow {
  const row = actionRow({ title, subtitle });
  row.add_css_class('property');
  return row;
}

function helperRow(model: Model): Adw.ActionRow {
  const row = factRow(_('Helper'));
  model.follow(row, () => {
    const { status } = model.state;
    const absence = model.client.presence === 'not-installed' ? _('Not installed') : _('Not running');
    row.subtitle = status ? format(_('Version %s'), oneLine(status.version)) : absence;
  });
  return row;
}

function websiteRow(model: Model): Adw.ActionRow {
  const row = actionRow({ title: _('Website'), subtitle: PROJECT_ADDRESS }, () =>
    model.launch(new Gtk.UriLauncher({ uri: PROJECT_ADDRESS })),
  );
  row.add_suffix(decoration('adw-external-link-symbolic'));
  return row;
}

export function aboutPage(model: Model): Adw.PreferencesPage {
  const { name, 'version-name': version = '' } = model.extension.metadata;
  const page = new Adw.PreferencesPage({ title: _('About'), icon_name: 'help-about-symbolic' });
  const description = _(
    'A mixing desk for application volume, and an independent implementation of Rahix’s Pavu Mixer. It is free software under the GNU General Public License, version 3 or later, and comes with no warranty.',
  );
  page.add(
    group(
      { title: name, description },
      factRow(_('Extension'), format(_('Version %s'), version)),
      helperRow(model),
      ...(PROJECT_ADDRESS ? [websiteRow(model)] : []),
    ),
  );
  const pages = manualPages(model).map(({ file, title }) =>
    linkRow({ title }, () => openManual(model, file)),
  );
  page.add(group({ title: _('Manual') }, ...pages));
  return page;
}

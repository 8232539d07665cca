import { lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { OLDEST_NODE } from '../../helper/install/launcher.ts';
import manifest from '../../package.json' with { type: 'json' };
import { run } from '../lib/run.ts';
import { ensurePrograms, locate } from '../system/programs.ts';
import * as facts from './facts.ts';
import { addLicences, entriesOf, put, settleModes, stageTrees } from './tree.ts';

const { EXTENSION, HELPER, PACKAGER, PACKAGING, VERSION } = facts;

/** The folders that a package owns are those with our name in their path. The rest are the system's. */
function fileList(tree: string): string {
  const lines = entriesOf(tree).flatMap((path) => {
    if (lstatSync(join(tree, path)).isDirectory())
      return path.includes(HELPER.name) ? [`%dir "/${path}"`] : [];
    const kind = /(^|\/)(LICEN[CS]E|COPYING)/i.test(path)
      ? '%license '
      : path.startsWith('usr/share/doc/')
        ? '%doc '
        : '';
    return [`${kind}"/${path}"`];
  });
  return lines.join('\n');
}

function changelogDate(): string {
  const [weekday, day, month, year] = new Date(facts.buildTime() * 1000).toUTCString().split(/,? /);
  return [weekday, month, day, year].join(' ');
}

const spec = (work: string): string => `
Name: ${HELPER.name}
Version: ${VERSION}
Release: 1
Summary: ${HELPER.summary}
License: ${manifest.license} AND BSD-3-Clause AND ISC AND LGPL-2.1-or-later AND MIT
Group: Applications/Multimedia
Packager: ${PACKAGER}
${facts.HOMEPAGE && `URL: ${facts.HOMEPAGE}`}
# What rpm finds by itself depends on the system that builds.
AutoReqProv: no
# From Fedora 44 on, no package is called nodejs.
Requires: /usr/bin/node
Conflicts: nodejs(engine) < ${OLDEST_NODE}
Requires: libc.so.6(GLIBC_2.28)(64bit), libgcc_s.so.1()(64bit), libstdc++.so.6()(64bit), libudev.so.1()(64bit)
Requires(postun): coreutils, util-linux
Recommends: libasound.so.2()(64bit)
Suggests: ${EXTENSION.name}

%description
${HELPER.lines.join('\n')}

%package -n ${EXTENSION.name}
Summary: ${EXTENSION.summary}
License: ${manifest.license}
BuildArch: noarch
AutoReqProv: no
Requires: %{name} = %{version}
Requires: gnome-shell >= ${facts.OLDEST_SHELL}

%description -n ${EXTENSION.name}
${EXTENSION.lines.join('\n')}

%install
cp -a %{_builddir_trees}/${HELPER.name}/usr %{_builddir_trees}/${EXTENSION.name}/usr %{buildroot}

# systemd's own macros are not used: they would enable the unit by a preset, and disable it in users' homes.
%postun
${readFileSync(join(PACKAGING, 'tell-helpers.sh'), 'utf8')}
if [ "$1" -eq 0 ]; then tell_helpers stop; else tell_helpers try-restart; fi

%files
${fileList(join(work, HELPER.name))}

%files -n ${EXTENSION.name}
${fileList(join(work, EXTENSION.name))}

%changelog
* ${changelogDate()} ${PACKAGER} - ${VERSION}-1
- Version ${VERSION}.
`;

export function buildRpms(work: string, output: string): void {
  ensurePrograms({ rpmbuild: 'rpm' });
  stageTrees(work);
  addLicences(work);
  settleModes(work);
  put(join(work, 'pavu-desk.spec'), spec(work));

  const macros = {
    _topdir: work,
    _tmppath: work,
    _dbpath: join(work, 'database'),
    _builddir_trees: work,
    _rpmdir: output,
    _rpmfilename: '%%{NAME}-%%{VERSION}-%%{RELEASE}.%%{ARCH}.rpm',
    _binary_payload: 'w6.xzdio',
    _buildhost: 'localhost',
    use_source_date_epoch_as_buildtime: 1,
    clamp_mtime_to_source_date_epoch: 1,
    // The files are finished: nothing is to be stripped, compressed or rewritten.
    debug_package: '%{nil}',
    __os_install_post: '%{nil}',
    _build_id_links: 'none',
  };
  const defines = Object.entries(macros).flatMap(([name, value]) => ['--define', `${name} ${value}`]);
  const args = ['-bb', '--quiet', '--target', `${facts.architecture().rpm}-linux`, ...defines];
  run('rpmbuild', [...args, join(work, 'pavu-desk.spec')], {
    env: {
      ...process.env,
      RPM_CONFIGDIR: locate('/usr/lib/rpm'),
      SOURCE_DATE_EPOCH: String(facts.buildTime()),
    },
    stdio: ['ignore', 'ignore', 'inherit'],
  });
}

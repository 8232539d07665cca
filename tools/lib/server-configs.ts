// What keeps private servers apart from the machine's own hardware and services.
import { cpSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { locate } from '../system/programs.ts';

const WIREPLUMBER_DATA = '/usr/share/wireplumber';

/** A private WirePlumber must leave the machine's own sound cards and cameras alone. For 0.4, and for 0.5. */
const NO_HARDWARE = {
  'main.lua.d/89-no-hardware.lua': ['alsa', 'v4l2', 'libcamera']
    .map((kind) => `${kind}_monitor.enable = function() end\n`)
    .join(''),
  'bluetooth.lua.d/90-enable-all.lua': '',
  'wireplumber.conf.d/no-hardware.conf':
    'wireplumber.profiles = { main = { hardware.audio = disabled, hardware.bluetooth = disabled, hardware.video-capture = disabled } }\n',
};

const configFolder = (home: string): string => join(home, '.config', 'wireplumber');

export function keepWirePlumberOffHardware(home: string): void {
  for (const [name, text] of Object.entries(NO_HARDWARE)) {
    const path = join(configFolder(home), name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
}

/** An unpacked 0.4 gets its own files in the home: naming them in a variable could hide those above. */
export function supplyWirePlumberData(home: string): void {
  const data = locate(WIREPLUMBER_DATA);
  if (data !== WIREPLUMBER_DATA && existsSync(join(data, 'main.lua.d')))
    cpSync(data, configFolder(home), { recursive: true, force: false });
}

const xmlText = (text: string): string => text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** A session bus's rules and limits, without the system's services, among which may be an installed helper. */
export function busConfig(socket: string, services: string): string {
  const limits = [
    'max_incoming_bytes',
    'max_outgoing_bytes',
    'max_message_size',
    'max_replies_per_connection',
  ];
  return `<busconfig>
  <type>session</type>
  <keep_umask/>
  <listen>unix:path=${xmlText(socket)}</listen>
  <auth>EXTERNAL</auth>
  <servicedir>${xmlText(services)}</servicedir>
  <policy context="default">
    <allow own="*"/><allow send_destination="*" eavesdrop="true"/><allow eavesdrop="true"/>
  </policy>
  <limit name="service_start_timeout">120000</limit>
  ${limits.map((name) => `<limit name="${name}">1000000000</limit>`).join('\n  ')}
</busconfig>
`;
}

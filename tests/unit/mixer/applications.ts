// Streams of applications that are hard to tell apart or to keep together. The right answers are model-labelled.
import type { ProcessInfo } from '../../../helper/mixer/sound.ts';

export interface Sample {
  properties: Record<string, string>;
  process?: Partial<ProcessInfo>;
}

const stream = (name: string, binary: string, properties = {}, process?: Sample['process']): Sample => ({
  properties: { 'application.name': name, 'application.process.binary': binary, ...properties },
  process,
});
const run = (name: string, binary: string, command: string, folder?: string) =>
  stream(name, binary, {}, { command: command.split(' '), folder });
const java = (args: string, folder?: string) => run('java', 'java', `/usr/bin/java ${args}`, folder);
const python = (args: string, folder?: string) => run('python3.13', 'python3.13', `python3 ${args}`, folder);
const wine = (name: string, path: string) => stream(name, 'wine64-preloader', {}, { command: [path] });
const child = (name: string, binary: string, ...ancestors: string[]) =>
  stream(
    name,
    binary,
    {},
    { command: [binary, '--type=utility'], ancestorCommands: ancestors.map((each) => each.split(' ')) },
  );
const phone = (host: string, properties: object) =>
  stream(host, 'wireplumber', { 'api.bluez5.profile': 'a2dp-source', ...properties });
const electron = (name: string, command: string) => stream(name, 'electron', {}, { command: [command] });

/** Each application by its id: its streams, names that find it, and names that do not. */
export const APPLICATIONS: Record<string, { streams: Sample[]; finds: string[]; misses?: string[] }> = {
  // One application that plays through a call engine or a helper process.
  'signal-desktop': {
    streams: [stream('ringrtc', 'signal-desktop'), stream('Chromium', 'signal-desktop')],
    finds: ['Signal', 'signal-desktop', 'org.signal.Signal', 'ringrtc'],
    misses: ['desktop', 'Chromium'],
  },
  discord: {
    streams: [stream('WEBRTC VoiceEngine', 'Discord'), stream('Chromium', 'Discord')],
    finds: ['Discord', 'WEBRTC VoiceEngine'],
    misses: ['discord-canary', 'VoiceEngine', 'chromium'],
  },
  element: {
    streams: [
      electron('libwebrtc', '/usr/lib/electron/electron --user-data-dir=/home/user/.config/Element'),
      electron('Chromium', '/proc/self/exe --type=utility --user-data-dir=/home/user/.config/Element'),
    ],
    finds: ['Element', 'element-desktop', 'electron'],
  },
  steam: {
    streams: [stream('Chromium', 'steamwebhelper'), stream('Steam', 'steam')],
    finds: ['Steam', 'steamwebhelper', 'com.valvesoftware.Steam'],
  },
  zoom: {
    streams: [stream('Chromium', 'ZoomWebviewHost'), stream('ZOOM VoiceEngine', 'zoom')],
    finds: ['Zoom', 'ZOOM VoiceEngine'],
  },
  obs: {
    streams: [stream('Chromium', 'obs-browser-page'), stream('OBS', 'obs')],
    finds: ['OBS Studio', 'obs64.exe'],
  },
  anki: {
    streams: [
      child(
        'Chromium',
        'QtWebEngineProcess',
        'QtWebEngineProcess --type=zygote',
        'python3 /usr/bin/anki',
        'bash',
      ),
      run('python3.13', 'python3.13', 'python3 /usr/bin/anki'),
    ],
    finds: ['Anki'],
  },
  runescape: {
    streams: [
      child('Chromium', 'cef_helper', 'cef_helper', '/opt/runescape'),
      stream('RuneScape', 'runescape'),
    ],
    finds: ['RuneScape'],
  },
  epic: {
    streams: [wine('EpicWebHelper.exe', 'C:\\Epic\\EpicWebHelper.exe')],
    finds: ['Epic', 'EpicWebHelper.exe'],
  },
  'homework-helper': {
    streams: [stream('Homework Helper', 'tutor')],
    finds: ['tutor'],
    misses: ['homework'],
  },

  // Applications that share a runtime or a host.
  minecraft: {
    streams: [java('-Xmx2G -cp /games/one.jar:/games/two.jar net.minecraft.client.main.Main --gameDir /a/b')],
    finds: ['Minecraft', 'java', 'javaw', 'javaw.exe'],
    misses: ['main', 'client', 'runelite'],
  },
  runelite: {
    streams: [
      run(
        'ALSA plug-in [java]',
        'java',
        'java -cp /games/client.jar:/games/api.jar net.runelite.client.RuneLite',
      ),
      java('-cp /games/client.jar net.runelite.client.RuneLite'),
    ],
    finds: ['RuneLite', 'ALSA plug-in [java]'],
    misses: ['minecraft'],
  },
  cardcrawl: {
    streams: [
      java(
        '--add-opens java.base/java.lang=ALL-UNNAMED -classpath . com.megacrit.cardcrawl.desktop.DesktopLauncher',
      ),
    ],
    finds: ['cardcrawl'],
  },
  fabricmc: {
    streams: [
      java('-cp /home/user/.minecraft/libraries/a.jar:b.jar net.fabricmc.loader.impl.launch.knot.KnotClient'),
    ],
    finds: ['Minecraft'],
  },
  cassette: { streams: [run('gjs', 'gjs-console', 'gjs -m /usr/bin/cassette')], finds: ['Cassette'] },
  jajuk: { streams: [java('-p mods -m org.jajuk/org.jajuk.Main')], finds: ['Jajuk'] },
  wakfu: { streams: [java('-jar client.jar', '/opt/Wakfu/bin')], finds: ['Wakfu'] },
  pong: {
    streams: [python('main.py', '/home/user/pong')],
    finds: ['pong', 'python', 'python3'],
    misses: ['user'],
  },
  mopidy: { streams: [python('-u -m mopidy.main --config /etc/a.conf')], finds: ['Mopidy'] },
  python: {
    streams: [python('-c play()'), python('main.py', '/home/user')],
    finds: ['python'],
    misses: ['user'],
  },
  'quod-libet': {
    streams: [run('Quod Libet', 'python3.13', 'python3 /usr/bin/ql')],
    finds: ['quodlibet', 'ql'],
  },
  ryujinx: {
    streams: [run('SDL Application', 'dotnet', 'dotnet exec Ryujinx.dll')],
    finds: ['Ryujinx', 'SDL Application'],
  },
  mari0: { streams: [run('love', 'love', 'love /usr/share/games/mari0.love')], finds: ['mari0', 'love'] },
  re7: {
    streams: [wine('re7.exe', 'Z:\\home\\user\\Steam\\steamapps\\common\\Resident Evil 7\\re7.exe')],
    finds: ['Resident Evil 7', 're7.exe', 'wine64-preloader'],
    misses: ['Resident Evil'],
  },
  omori: { streams: [wine('Game.exe', 'D:\\OMORI\\Game.exe')], finds: ['Omori', 'Game.exe'] },
  'my-phone': {
    streams: [phone('WirePlumber [export]', { 'node.description': 'My Phone', 'media.name': 'My Phone' })],
    finds: ['My Phone', 'WirePlumber [export]'],
    misses: ['My Tablet'],
  },
  'my-tablet': {
    streams: [
      phone('WirePlumber', { 'device.description': 'My Tablet', 'media.name': 'My Tablet (codec AAC)' }),
      phone('WirePlumber [export]', { 'media.name': 'My Tablet (codec SBC)' }),
    ],
    finds: ['My Tablet'],
    misses: ['My Phone'],
  },
  portal: {
    streams: [stream('Portal', 'hl2_linux', { 'application.process.id': '7' })],
    finds: ['hl2_linux'],
  },
  'team-fortress-2': {
    streams: [stream('Team Fortress 2', 'hl2_linux', { 'application.process.id': '8' })],
    finds: ['Team Fortress 2'],
    misses: ['Team Fortress', 'Team Fortress 3', 'Portal'],
  },

  // Names with a version.
  'vlc-media-player': {
    streams: [
      stream('VLC media player (LibVLC 3.0.24)', 'vlc', { 'application.id': 'org.VideoLAN.VLC' }),
      stream('VLC media player (LibVLC 4.0.0-dev)', 'vlc'),
    ],
    finds: ['VLC', 'VLC media player', 'VLC media player (LibVLC 3.0.24)', 'vlc-media-player-libvlc-3-0-9'],
    misses: ['media player'],
  },
  'gst-play': { streams: [stream('gst-play-1.0', 'gst-play-1.0')], finds: ['gst-play', 'gst-play-1.0'] },
  mindustry: {
    streams: [java('-jar /opt/Mindustry-v146.jar'), java('-jar /opt/Mindustry-7.0.1.jar')],
    finds: ['Mindustry', 'mindustry-v145'],
  },
  cemu: { streams: [stream('Cemu 2.0-72', 'Cemu-2.0-x86_64.AppImage')], finds: ['Cemu'] },

  // Everyday names.
  brave: {
    streams: [stream('Brave', 'brave')],
    finds: ['brave-browser', 'Brave Browser'],
    misses: ['browser'],
  },
  msedge: {
    streams: [stream('Chromium', 'msedge')],
    finds: ['Edge', 'Microsoft Edge', 'microsoft-edge-stable'],
  },
  'teams-for-linux': {
    streams: [stream('Chromium', 'teams-for-linux')],
    finds: ['Teams', 'Microsoft Teams'],
    misses: ['linux'],
  },
  'telegram-desktop': {
    streams: [stream('Telegram Desktop', 'telegram-desktop')],
    finds: ['Telegram', 'org.telegram.desktop'],
  },
  skypeforlinux: { streams: [stream('Chromium', 'skypeforlinux')], finds: ['Skype'], misses: ['sky'] },
  teamspeak3: {
    streams: [stream('TeamSpeak3', 'ts3client_linux_amd64')],
    finds: ['TeamSpeak', 'ts3client_win64.exe'],
  },
  discordcanary: { streams: [stream('Chromium', 'DiscordCanary')], finds: ['Discord Canary'] },
  'youtube-music': {
    streams: [stream('Chromium', 'youtube-music')],
    finds: ['YouTube Music'],
    misses: ['YouTube', 'music'],
  },
};

/** Each plays all that other applications play. */
export const EFFECTS: Record<string, Sample> = {
  pulseeffects: stream('PulseEffects', 'pulseeffects', {
    'application.id': 'com.github.wwmm.pulseeffects.sinkinputs',
  }),
  'easy-effects': stream('Easy Effects', 'easyeffects'),
  jamesdsp: stream('JamesDSP', 'jamesdsp'),
  camilladsp: stream('ALSA plug-in [camilladsp]', 'camilladsp'),
  'pulseaudio-equalizer': stream('PulseAudio Equalizer', 'python3'),
  noisetorch: stream('NoiseTorch', 'noisetorch', { 'media.category': 'Filter' }),
};

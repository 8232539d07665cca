import { MAX_VOLUME } from '../../schemas/channels.ts';
import type { Methods } from '../bus/service.ts';
import { UserError } from '../common/errors.ts';
import type { Channel } from '../mixer/channel.ts';
import type { Control } from '../mixer/control.ts';
import { describeApplications, describeChannel, describeDevices } from '../mixer/view.ts';
import { channelNamed, deviceNamed, finite, requireServer, runningStreams, volumeUpTo } from './arguments.ts';
import type { Helper } from './helper.ts';
import { routingMethods } from './routing-methods.ts';

/** A server may answer such a write as done, and ignore it. */
function refuseIfFixed(controls: readonly Control[]): void {
  const [first] = controls;
  if (first && controls.every(({ hasFixedVolume }) => hasFixedVolume)) {
    const cause = 'the sound server holds it fixed, as it does for digital passthrough';
    throw new UserError('Failed', `The volume of ${first.appearance.name} cannot be set: ${cause}.`);
  }
}

/** Reading and setting levels. A call that writes returns once the server has taken the write. */
export function soundMethods(helper: Helper): Methods {
  const { mixer, sound, levels } = helper;

  const write = async (controls: readonly Control[], action: () => void): Promise<void> => {
    requireServer(helper);
    action();
    helper.changed();
    const refusals = await sound.confirm(controls.map(({ key }) => key));
    requireServer(helper);
    for (const { key, reason } of refusals) {
      // One that has ended meanwhile is refused too, and needs nothing.
      const control = mixer.streams.get(key) ?? mixer.devices.get(key);
      if (control)
        throw new UserError(
          'Failed',
          `The sound server refused to change ${control.appearance.name}: ${reason}.`,
        );
    }
  };
  const onChannel = (id: string, action: (channel: Channel) => void): Promise<void> => {
    const channel = channelNamed(mixer, id);
    return write(channel.affected, () => action(channel));
  };
  const onChannelVolume = async (id: string, action: (channel: Channel) => void): Promise<void> => {
    refuseIfFixed(channelNamed(mixer, id).members);
    const written = onChannel(id, action);
    await (mixer.fades.takeUnsaved() ? Promise.all([written, helper.saveNow()]) : written);
  };
  const application = (name: string): Control[] => {
    requireServer(helper);
    return runningStreams(mixer, name);
  };
  const device = (text: string): Control[] => {
    requireServer(helper);
    const { name, direction } = deviceNamed(mixer, text);
    return [...mixer.devices.values()].filter(
      ({ info }) => info.name === name && info.direction === direction,
    );
  };
  const setVolume = (volume: number, controls: readonly Control[]): Promise<void> => {
    refuseIfFixed(controls);
    return write(controls, () => controls.forEach((control) => mixer.setVolumeOf(control, volume)));
  };
  const setMute = (muted: boolean, controls: readonly Control[]): Promise<void> =>
    write(controls, () => controls.forEach((control) => mixer.setMuteOf(control, muted)));

  return {
    GetChannels: () => [...mixer.channels.values()].map(describeChannel),
    GetApplications: () => describeApplications(mixer),
    GetDevices: () => describeDevices(mixer),
    GetStatus: () => helper.status,

    SetVolume: (id: string, volume: number) =>
      onChannelVolume(id, (channel) =>
        mixer.setVolume(channel, volumeUpTo(channel.settings.maxVolume, volume)),
      ),
    AdjustVolume: (id: string, delta: number) =>
      onChannelVolume(id, (channel) => mixer.adjustVolume(channel, finite(delta, 'A step'))),
    SetMute: (id: string, muted: boolean) => onChannel(id, (channel) => mixer.setMute(channel, muted)),
    ToggleMute: (id: string) => onChannel(id, (channel) => mixer.toggleMute(channel)),

    SetApplicationVolume: (name: string, volume: number) =>
      setVolume(volumeUpTo(MAX_VOLUME, volume), application(name)),
    SetApplicationMute: (name: string, muted: boolean) => setMute(muted, application(name)),
    ToggleApplicationMute: (name: string) => {
      const streams = application(name);
      return setMute(!streams.every(({ muted }) => muted), streams);
    },

    SetDeviceVolume: (name: string, volume: number) =>
      setVolume(volumeUpTo(MAX_VOLUME, volume), device(name)),
    SetDeviceMute: (name: string, muted: boolean) => setMute(muted, device(name)),
    ...routingMethods(helper),

    StartLevels: (client: string) => levels.addClient(client),
    StartPassiveLevels: (client: string) => levels.addClient(client, false),
    StopLevels: (client: string) => levels.removeClient(client),
  };
}

// The helper's methods and signals as TypeScript sees them. Signatures come from the introspection file.
import type GLib from 'gi://GLib';
import type { CallableActionName, PlayerInfo } from '../../schemas/actions.ts';
import type { ApplicationInfo, ChannelInfo, DeviceInfo, PortInfo, StatusInfo } from '../../schemas/bus.ts';
import type { ChannelId } from '../../schemas/channels.ts';

export interface HelperMethods {
  GetChannels(): ChannelInfo[];
  GetApplications(): ApplicationInfo[];
  GetDevices(): DeviceInfo[];
  GetStatus(): StatusInfo;
  SetVolume(channel: ChannelId, volume: number): void;
  AdjustVolume(channel: ChannelId, delta: number): void;
  SetMute(channel: ChannelId, muted: boolean): void;
  ToggleMute(channel: ChannelId): void;
  SetApplicationVolume(application: string, volume: number): void;
  SetApplicationMute(application: string, muted: boolean): void;
  ToggleApplicationMute(application: string): void;
  SetDeviceVolume(name: string, volume: number): void;
  SetDeviceMute(name: string, muted: boolean): void;
  SetDefaultOutput(name: string): void;
  SetDefaultInput(name: string): void;
  SetDevicePort(device: string, port: string): void;
  SetChannelOutput(channel: ChannelId, output: string): void;
  SetApplicationOutput(application: string, output: string): void;
  Assign(application: string, channel: ChannelId | ''): void;
  MatchProperties(rule: Record<string, string>): string[];
  GetConfig(): string;
  SetConfigValue(path: string[], json: string): void;
  SwitchProfile(name: string): void;
  CreateProfile(name: string): void;
  DeleteProfile(name: string): void;
  DoAction(action: CallableActionName, argument: string): void;
  PressAction(action: CallableActionName, argument: string): void;
  ReleaseAction(action: CallableActionName, argument: string): void;
  CancelActions(): void;
  GetPlayers(): PlayerInfo[];
  WatchPlayers(): void;
  UnwatchPlayers(): void;
  StartPassiveLevels(): void;
  StopLevels(): void;
  SetFocus(window: Record<string, GLib.Variant>): void;
  AssignFocused(channel: ChannelId): string;
  SetIcon(key: string, pixels: Uint8Array): void;
  ListPorts(kind: 'deej' | 'midi'): PortInfo[];
  LearnControl(port: string): string;
  CancelLearning(): void;
}

export interface HelperSignals {
  Levels: [levels: Partial<Record<ChannelId, number>>];
  ChannelChanged: [channel: ChannelId, info: ChannelInfo];
  ChannelRemoved: [channel: ChannelId];
  StatusChanged: [status: StatusInfo];
  ApplicationsChanged: [];
  DevicesChanged: [];
  PlayersChanged: [];
  ConfigChanged: [];
  ControlUsed: [channel: ChannelId];
  DeviceChosen: [direction: DeviceInfo['direction'], title: string, icon: string];
  Stopping: [];
}

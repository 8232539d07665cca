// The drawers' choices of devices, ports and routes.
import type { DeviceInfo } from '../../../schemas/bus.ts';
import { _ } from '../../common/i18n.ts';
import type { ChoiceGroup } from './drawer.ts';
import type { MenuContext } from './menu-context.ts';

const labelOf = ({ name, description }: { name: string; description: string }): string => description || name;

function ports({ client, follow }: MenuContext, device: DeviceInfo): ChoiceGroup[] {
  const usable = device.ports.filter(({ name, isAvailable }) => isAvailable || name === device.port);
  if (usable.length < 2) return [];
  const choices = usable.map((port) => ({
    id: port.name,
    label: labelOf(port),
    isChosen: port.name === device.port,
    choose: () => follow(client.call('SetDevicePort', device.name, port.name)),
  }));
  return [{ id: 'ports', heading: _('Port'), choices: () => choices }];
}

/** The default output or input, and its port if it has several. */
export function defaultDevice(context: MenuContext, direction: DeviceInfo['direction']): ChoiceGroup[] {
  const { client, state, follow } = context;
  const devices = state.devices.filter((device) => device.direction === direction);
  const isOutput = direction === 'output';
  if (devices.length === 0) {
    return [
      { id: 'none', heading: isOutput ? _('No Output Devices') : _('No Input Devices'), choices: () => [] },
    ];
  }
  const choices = devices.map((device) => ({
    id: device.name,
    label: labelOf(device),
    isChosen: device.isDefault,
    choose: () => follow(client.call(isOutput ? 'SetDefaultOutput' : 'SetDefaultInput', device.name)),
  }));
  return [
    { id: 'devices', heading: isOutput ? _('Sound Output') : _('Sound Input'), choices: () => choices },
    ...devices.filter(({ isDefault }) => isDefault).flatMap((device) => ports(context, device)),
  ];
}

interface Route {
  id: string;
  heading: string;
  /** As it is stored: it may be part of a name, or name a device that is unplugged. Empty for none. */
  chosen: string;
  /** What it means to have none. */
  fallback: string;
  choose: (output: string) => Promise<void>;
}

/** Where a channel or an application plays. Left out while there is only one place. */
export function route(
  { state, follow }: MenuContext,
  { id, heading, chosen, fallback, choose }: Route,
): ChoiceGroup[] {
  const outputs = state.devices.filter(({ direction }) => direction === 'output');
  if (outputs.length < 2 && !chosen) return [];

  const current =
    outputs.find(({ name, description }) => chosen && [name, description].includes(chosen))?.name ?? chosen;
  const labels = new Map([
    ['', fallback],
    ...outputs.map((output) => [output.name, labelOf(output)] as const),
  ]);
  if (!labels.has(current)) labels.set(current, current);
  const choices = [...labels].map(([name, label]) => ({
    id: name,
    label,
    isChosen: name === current,
    choose: () => follow(choose(name)),
  }));
  return [{ id, heading, choices: () => choices }];
}

import type { RouteInfo } from '../../schemas/bus.ts';
import type { Methods } from '../bus/service.ts';
import { UserError } from '../common/errors.ts';
import { assignmentOf, assignmentPath } from '../config/profiles.ts';
import type { Direction } from '../input/device.ts';
import { devicesGoing, findUsable } from '../mixer/choices.ts';
import type { Stream } from '../mixer/members.ts';
import type { Mixer } from '../mixer/mixer.ts';
import { matchKeys } from '../mixer/names.ts';
import { isRouteOf } from '../mixer/routes.ts';
import { routeErrorOf } from '../mixer/view.ts';
import { channelNamed, streamsNamed } from './arguments.ts';
import { choiceNamed, choosePort, makeDefault } from './device-choice.ts';
import type { Helper } from './helper.ts';

const MOST_ROUTES = 256;
const WITHOUT_APPLICATIONS = /^(crossfade$|microphone$|output:|input:)/;

const errorsOf = (mixer: Mixer, streams: readonly Stream[]): string =>
  [...new Set(streams.map((stream) => routeErrorOf(mixer, stream)))].filter(Boolean).join(' ');

function describeRoutes(mixer: Mixer): RouteInfo[] {
  const outputs = devicesGoing('output', mixer.devices.values());
  const streams = [...mixer.streams.values()];
  const ownRoute = ({ identity }: Stream): string | undefined => mixer.routes.routeOf(identity)?.app;
  const describe = (kind: RouteInfo['kind'], target: string, output: string, routed: Stream[]): RouteInfo => {
    const isPresent = findUsable(output, outputs) !== undefined;
    return { kind, target, output, isPresent, error: errorsOf(mixer, routed) };
  };
  return [
    ...[...mixer.channels.values()].flatMap(({ id, settings: { output } }) => {
      const routed = streams.filter((stream) => stream.place?.channel === id && !ownRoute(stream));
      return output ? describe('channel', id, output, routed) : [];
    }),
    ...mixer.routes.memory.routes.map(({ app, output }) =>
      describe(
        'application',
        app,
        output,
        streams.filter((stream) => ownRoute(stream) === app),
      ),
    ),
  ];
}

/** Moves them now, also if their route is as it was, and returns when they have arrived. */
async function send(helper: Helper, streams: readonly Stream[]): Promise<void> {
  const { mixer, sound } = helper;
  for (const stream of streams) mixer.routes.renew(stream);
  mixer.routes.update(performance.now());
  helper.changed();
  await Promise.all([helper.saveNow(), sound.mirror?.moves.settled(streams.map(({ key }) => key))]);
  const errors = errorsOf(mixer, streams);
  if (errors) throw new UserError('Failed', errors);
}

const outputNamed = (helper: Helper, text: string): string | undefined =>
  text === '' ? undefined : choiceNamed(helper, text, 'output').name;

async function routeChannel(helper: Helper, text: string, outputName: string): Promise<void> {
  const { mixer, config, profile } = helper;
  const { id, settings } = channelNamed(mixer, text);
  if (id === 'main')
    throw new UserError('InvalidValue', 'Main is the default output. Choose that with `pavu-desk output`.');
  const value = outputNamed(helper, outputName);
  if (
    value &&
    WITHOUT_APPLICATIONS.test(settings.target) &&
    settings.apps.length + settings.propertyRules.length === 0
  )
    throw new UserError(
      'InvalidValue',
      `Channel ${id} has no applications: its target is "${settings.target}".`,
    );

  const path = [...assignmentPath(profile, id), 'output'];
  await config.edit((now) => (assignmentOf(now, profile, id)?.output === value ? [] : [{ path, value }]));
  await send(
    helper,
    [...mixer.streams.values()].filter(({ place }) => place?.channel === id),
  );
}

async function routeApplication(helper: Helper, text: string, outputName: string): Promise<void> {
  const { mixer } = helper;
  const { routes } = mixer;
  const name = text.trim();
  const streams = streamsNamed(mixer, name);
  const keys = matchKeys(name);
  if (keys.length === 0) throw new UserError('InvalidValue', 'The application needs a name.');
  const output = outputNamed(helper, outputName);

  const all = routes.memory.routes;
  const old = all.filter(
    ({ app }) =>
      matchKeys(app).some((key) => keys.includes(key)) ||
      streams.some(({ identity }) => isRouteOf(app, identity)),
  );
  if (output && all.length - old.length >= MOST_ROUTES)
    throw new UserError(
      'InvalidValue',
      `Up to ${MOST_ROUTES} applications may have a route. Clear one first.`,
    );
  const apps = streams.length > 0 ? new Set(streams.map(({ identity }) => identity.id)) : [name];
  routes.replace(old, output ? [...apps].map((app) => ({ app, output })) : []);
  await send(helper, streams);
}

export function routingMethods(helper: Helper): Methods {
  const setDefault = (direction: Direction) => async (name: string) =>
    makeDefault(helper, choiceNamed(helper, name, direction));
  return {
    SetDefaultOutput: setDefault('output'),
    SetDefaultInput: setDefault('input'),
    SetDevicePort: (device: string, port: string) => choosePort(helper, device, port),
    GetRoutes: () => describeRoutes(helper.mixer),
    SetChannelOutput: (channel: string, output: string) => routeChannel(helper, channel, output),
    SetApplicationOutput: (application: string, output: string) =>
      routeApplication(helper, application, output),
  };
}

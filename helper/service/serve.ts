import { BusService, NameTakenError } from '../bus/service.ts';
import { log } from '../common/log.ts';
import { defaultConfigPath, statePath } from '../common/paths.ts';
import { inheritConfig } from '../config/location.ts';
import { StateFile } from '../config/state.ts';
import { ConfigStore } from '../config/store.ts';
import { Actions } from './actions/actions.ts';
import { actionMethods } from './actions/methods.ts';
import { configMethods } from './config-methods.ts';
import { Helper } from './helper.ts';
import { shellMethods } from './shell-methods.ts';
import { soundMethods } from './sound-methods.ts';

export interface ServeOptions {
  configPath: string | undefined;
  deskSocket: string | undefined;
}

/** Runs the helper until a signal ends it. Throws if another one runs. */
export async function serve({ configPath, deskSocket }: ServeOptions): Promise<void> {
  const bus = new BusService();
  const ended = new Promise<NameTakenError | undefined>((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve(undefined));
    bus.onDisplaced = () => resolve(new NameTakenError());
  });
  // The name comes first, so that a second helper touches neither the desk nor a file.
  await bus.start();

  if (!configPath) await inheritConfig();
  const config = await ConfigStore.open(configPath ?? defaultConfigPath());
  const helper = new Helper({ bus, config, state: new StateFile(statePath()), deskSocket });
  const actions = new Actions(helper);
  await helper.start();
  bus.serve({
    ...soundMethods(helper),
    ...configMethods(helper),
    ...shellMethods(helper),
    ...actionMethods(helper, actions),
  });
  log(`Ready, with the config ${config.path}`);

  const failure = await ended;
  bus.emit('Stopping');
  await actions.stop();
  await helper.stop();
  bus.stop();
  if (failure) throw failure;
}

import type { Config } from '../../schemas/config.ts';
import { entriesOf } from '../../schemas/controllers.ts';
import { ConfigError } from './error.ts';

/** Each with its button, so that moving a command counts as changing it. */
const commandsOf = ({ controllers }: Config): string[] =>
  controllers.flatMap((controller) =>
    entriesOf(controller)
      .filter(({ action }) => action === 'command')
      .map((entry) => JSON.stringify([controller.kind, entry])),
  );

/**
 * Whoever can reach the bus, or hand the user a file to import, must not gain a way to run programs.
 * This compares what the two texts mean, so no spelling of an edit gets past it. A command may be removed.
 */
export function refuseNewCommands(before: Config | undefined, after: Config): void {
  const known = before ? commandsOf(before) : [];
  for (const command of commandsOf(after)) {
    const index = known.indexOf(command);
    if (index < 0) throw new ConfigError('a command can be added or changed only by editing the config file');
    known.splice(index, 1);
  }
}

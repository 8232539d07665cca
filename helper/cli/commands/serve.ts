import { resolve } from 'node:path';
import { serve } from '../../service/serve.ts';
import { EXIT, type Run } from '../command.ts';
import { withHome } from '../path.ts';

const pathOf = (value: unknown): string | undefined =>
  typeof value === 'string' && value ? resolve(withHome(value)) : undefined;

export const run: Run = async (_operands, options) => {
  try {
    await serve({
      configPath: pathOf(options.config),
      deskSocket: pathOf(options['desk-socket'] ?? process.env.PAVU_DESK_SOCKET),
    });
    return EXIT.ok;
  } finally {
    // Stuck hardware or a frozen server can hold a handle open for ever.
    setTimeout(() => process.exit(), 50).unref();
  }
};

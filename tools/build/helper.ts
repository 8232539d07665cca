import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';
import { OLDEST_NODE } from '../../helper/install/launcher.ts';
import manifest from '../../package.json' with { type: 'json' };
import { HELPER_BIN, ROOT } from '../lib/paths.ts';
import { licenceNotices, refuseNewerApi } from './bundled-libraries.ts';
import { leanImports } from './lean-imports.ts';

// Bundled CommonJS libraries ask for Node's modules through `require`.
const REQUIRE = `import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);`;

/** Each `import()` becomes a file of its own, so that the running helper holds only the code it uses. */
export async function buildHelper(): Promise<void> {
  const outdir = dirname(HELPER_BIN);
  const { dependencies, optionalDependencies } = manifest as Record<string, unknown>;
  rmSync(outdir, { recursive: true, force: true });
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: { 'pavu-desk': 'helper/main.ts' },
    outdir,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: `node${OLDEST_NODE}`,
    // What is installed beside the bundle is native code.
    external: Object.keys(Object.assign({}, dependencies, optionalDependencies)),
    loader: { '.xml': 'text' },
    plugins: [leanImports],
    // V8 keeps the source in memory. Names stay, for stack traces.
    minifyWhitespace: true,
    lineLimit: 160,
    legalComments: 'linked',
    metafile: true,
    banner: { js: REQUIRE },
    logLevel: 'warning',
  });
  refuseNewerApi(metafile);
  writeFileSync(join(outdir, 'LICENSES.txt'), licenceNotices(metafile));
  chmodSync(HELPER_BIN, 0o755);
}

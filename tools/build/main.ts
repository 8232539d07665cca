import { buildConfigSchema } from './config-schema.ts';
import { buildExtension } from './extension.ts';
import { buildHelper } from './helper.ts';
import { buildShare } from './share.ts';
import { unlessCurrent } from './stamp.ts';
import { main } from '../lib/run.ts';

main(() =>
  unlessCurrent(async () => {
    buildConfigSchema();
    await buildExtension();
    await buildHelper();
    buildShare();
  }),
);

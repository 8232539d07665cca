import { enablePackage } from '../../install/enable.ts';
import { install } from '../../install/install.ts';
import { RUNNING_PACKAGE } from '../../install/system-package.ts';
import { printReport } from '../../install/terminal.ts';
import { EXIT, type Run } from '../command.ts';
import { refuseSudo, udevConsent } from '../install-options.ts';

export const run: Run = async (_operands, options) => {
  refuseSudo();
  const choices = {
    withExtension: !options['no-extension'],
    start: !options['no-start'],
    consent: udevConsent(options),
  };
  const done = await printReport(options.json === true, (report) =>
    RUNNING_PACKAGE ? enablePackage(report, RUNNING_PACKAGE, choices) : install(report, choices),
  );
  return done ? EXIT.ok : EXIT.failed;
};

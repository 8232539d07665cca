import { BUS_NAME } from '../../schemas/bus.ts';
import { NO_NODE_STATUS } from './launcher.ts';
import { INSTALLED, UNIT_NAME } from './layout.ts';
import { shellWord, unitWord } from './quoting.ts';

/** A bus under systemd starts the unit; any other runs `Exec`. */
export const activationFile = (command: string): string => `[D-BUS Service]
Name=${BUS_NAME}
Exec=${command} serve
SystemdService=${UNIT_NAME}
`;

export const unitFile = (command: string, writer: string, conditions: readonly string[] = []): string =>
  `# Written by ${writer}. Make changes with: systemctl --user edit pavu-desk
[Unit]
${['Description=Pavu Desk helper', ...conditions].join('\n')}

[Service]
Type=dbus
BusName=${BUS_NAME}
ExecStart=${command} serve
SyslogIdentifier=pavu-desk
Slice=session.slice
Restart=on-failure
RestartSec=1
RestartPreventExitStatus=${NO_NODE_STATUS}

[Install]
WantedBy=default.target
`;

// Both start the launcher through /bin/sh: systemd refuses quotes in a program's own path.
export const USER_ACTIVATION = activationFile(`/bin/sh ${shellWord(INSTALLED.launcher)}`);
export const USER_UNIT = unitFile(`/bin/sh ${unitWord(INSTALLED.launcher)}`, 'pavu-desk install');

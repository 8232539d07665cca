// Java and Maven are the system's if it has both, and otherwise those of a Debian root in the cache.
import { copyFileSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE } from '../../../tools/lib/paths.ts';
import { hasCommand } from '../../../tools/lib/run.ts';
import { insideRoot } from '../../../tools/system/enter-root.ts';
import { ensureRoot } from '../../../tools/system/roots.ts';
import { capture, type Command } from '../system.ts';

const VERSION = 25;
const HOME = join(CACHE, 'java-home');
const POM = join(HOME, 'pom.xml');
const CLASS_PATH = join(HOME, 'classpath');
const JAVA_OPTIONS = [`-Duser.home=${HOME}`, '-XX:-UsePerfData'];
const FETCH = [
  ...['--quiet', '--batch-mode', '--file', POM, `-Dmaven.repo.local=${join(HOME, 'repository')}`],
  ...['dependency:build-classpath', `-Dmdep.outputFile=${CLASS_PATH}`],
];

interface Java {
  fetch: () => void;
  /** The command line that runs Java without a network, free to write in `folder`. */
  offline: (args: string[], folder: string) => Command;
}

function systemJava(): Java | undefined {
  const { JAVA_HOME } = process.env;
  if (!hasCommand('mvn') || !(JAVA_HOME ?? hasCommand('java'))) return undefined;
  const java = JAVA_HOME ? join(JAVA_HOME, 'bin/java') : 'java';
  if (Number(/\d+/.exec(capture([java, '--version']))?.[0]) < VERSION) return undefined;
  return {
    fetch: () => capture(['mvn', ...FETCH]),
    offline: (args) => ['unshare', '--map-root-user', '--net', java, ...args],
  };
}

function cachedJava(): Java {
  if (!hasCommand('apt-get')) throw new Error(`Please install Maven, and Java ${VERSION} or later.`);
  const root = ensureRoot({
    name: 'java',
    suite: 'trixie',
    packages: [`openjdk-${VERSION}-jre-headless`, 'maven', 'openssl'],
    configure: `ln -s /usr/lib/jvm/java-${VERSION}-*/bin/java /usr/share/maven/bin/mvn /usr/bin; : >/etc/hosts; : >/etc/resolv.conf`,
  });
  const [bundle, store] = [join(HOME, 'authorities.pem'), join(HOME, 'authorities.p12')];
  const online = (...command: Command): string =>
    capture(
      insideRoot(root, command, {
        readable: ['/etc/hosts', '/etc/resolv.conf'],
        writable: [HOME],
        network: true,
      }),
    );
  return {
    fetch: () => {
      // The root trusts the certificate authorities that the system trusts.
      copyFileSync('/etc/ssl/certs/ca-certificates.crt', bundle);
      const asTrusted = ['-nokeys', '-jdktrust', 'anyExtendedKeyUsage', '-passout', 'pass:public'];
      online('openssl', 'pkcs12', '-export', ...asTrusted, '-in', bundle, '-out', store);
      const trust = [`-Djavax.net.ssl.trustStore=${store}`, '-Djavax.net.ssl.trustStorePassword=public'];
      online('env', '-u', 'JAVA_HOME', 'mvn', ...trust, ...FETCH);
    },
    offline: (args, folder) => insideRoot(root, ['java', ...args], { writable: [HOME, folder] }),
  };
}

/** Fetches what the POM names, and gives the command line that runs a class of it, cut off from the network. */
export function javaCommand(pom: string, args: string[], folder: string): Command {
  mkdirSync(HOME, { recursive: true });
  copyFileSync(pom, POM);
  const java = systemJava() ?? cachedJava();
  java.fetch();
  return java.offline([...JAVA_OPTIONS, '-cp', readFileSync(CLASS_PATH, 'utf8'), ...args], folder);
}

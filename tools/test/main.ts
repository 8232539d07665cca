// npm run suite [-- NAME [ARGUMENTS]]
import { main } from '../lib/run.ts';
import { allSuites, checkNode, checkRights, loadSuite } from './suite.ts';

async function listSuites(): Promise<void> {
  console.log('Run a suite with `npm run suite -- NAME`. Further arguments pick tests.\n');
  for (const { name, about, needsRoot } of await allSuites())
    console.log(`${name.padEnd(18)}${about}${needsRoot ? '. Needs root' : ''}.`);
}

main(async () => {
  checkNode();
  const [name, ...args] = process.argv.slice(2);
  if (name === undefined) return listSuites();
  const suite = await loadSuite(name);
  checkRights(name, suite);
  await suite.run(args);
});

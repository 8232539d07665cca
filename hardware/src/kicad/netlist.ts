import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { schematicFile, type Project } from '../paths.ts';
import { inScratchFolder } from '../system.ts';
import { kicadCli } from './programs.ts';
import { child, children, parse, text } from './sexpr.ts';

export interface Connection {
  reference: string;
  pin: string;
  /** The pin's name in its symbol, if it has one. */
  role?: string;
  net: string;
}

export interface Netlist {
  connections: Connection[];
}

/** The schematic's connections as KiCad itself reads them. */
export function exportNetlist(project: Project): Netlist {
  const root = inScratchFolder((scratch) => {
    const file = join(scratch, 'netlist');
    kicadCli('sch', 'export', 'netlist', '--output', file, schematicFile(project));
    return parse(readFileSync(file, 'utf8'));
  });
  return {
    connections: children(child(root, 'nets')).flatMap((net) =>
      children(net, 'node').map((node) => ({
        reference: text(child(node, 'ref')),
        pin: text(child(node, 'pin')),
        role: children(node, 'pinfunction').map((name) => text(name))[0],
        net: text(child(net, 'name')),
      })),
    ),
  };
}

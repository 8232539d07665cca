import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { describe, expect, test } from 'vitest';
import { DESKS } from '../src/design/desks.ts';
import { PICO_DESK } from '../src/design/pico/desk.ts';
import { kicadPython } from '../src/kicad/programs.ts';
import { boardFindings, schematicFindings } from '../src/kicad/rule-checks.ts';
import { child, children, format, parse, point, sx, text } from '../src/kicad/sexpr.ts';
import { boardFile } from '../src/paths.ts';
import { modelFiles, poured, projectFiles, readCopper } from '../src/project.ts';
import { loadKernel } from '../src/solids/kernel.ts';
import { inScratchFolder } from '../src/system.ts';

const read = ({ folder }, name) => readFileSync(join(folder, name), 'utf8');
const settingsOf = (project) => JSON.parse(read(project, `${project.name}.kicad_pro`));
const kinds = (findings) => findings.map((finding) => finding.split(':')[0]);

function inCopy(work) {
  return inScratchFolder((folder) => {
    cpSync(PICO_DESK.project.folder, folder, { recursive: true });
    return work({ ...PICO_DESK.project, folder });
  });
}

function withEdit(name, edit, check) {
  return inCopy((copy) => {
    writeFileSync(join(copy.folder, name), edit(read(copy, name)));
    return check(copy);
  });
}

describe.each(DESKS)('on the $id board', ({ project }) => {
  test('ERC finds nothing', () => {
    expect(schematicFindings(project)).toEqual([]);
  });

  test('DRC finds nothing, nothing unconnected and no difference from the schematic', () => {
    expect(boardFindings(project)).toEqual([]);
  });
});

describe("KiCad's checks", () => {
  const settings = settingsOf(PICO_DESK.project);

  test('are the same for both boards', () => {
    for (const { project } of DESKS)
      expect({ ...settingsOf(project), meta: settings.meta }).toEqual(settings);
  });

  test('ERC finds a misspelt signal', () => {
    const misspell = (sheet) => sheet.replace('"LCD_CLOCK"', '"LCD_CLOK"');
    expect(kinds(withEdit('indicators.kicad_sch', misspell, schematicFindings))).toContain(
      'single_global_label',
    );
  });

  test('DRC finds a missing track, a thin one, one across the face and a changed value', () => {
    const spoil = (source) => {
      const board = parse(source.replace('(property "Value" "2.2k"', '(property "Value" "22k"'));
      const latch = text(children(board, 'net').find((net) => text(net, 2) === 'BAR_LATCH'));
      const rest = board.filter((item) => item[0] !== 'segment' || text(child(item, 'net')) !== latch);
      return format([
        ...rest,
        sx`(segment (start 150 140) (end 170 140) (width 0.19) (layer "F.Cu") (net 0))`,
      ]);
    };
    expect(kinds(withEdit('pavu-desk-pico.kicad_pcb', spoil, boardFindings))).toEqual(
      expect.arrayContaining([
        'unconnected_items',
        'track_width',
        'items_not_allowed',
        'footprint_symbol_mismatch',
      ]),
    );
  });

  test('no check is off, even among those that KiCad leaves off by default', () => {
    const saved = inCopy((copy) => {
      const save = 'import pcbnew, sys; pcbnew.SaveBoard(sys.argv[1], pcbnew.LoadBoard(sys.argv[1]))';
      kicadPython('-c', save, boardFile(copy));
      return settingsOf(copy);
    });
    const { rule_severities: boardChecks, drc_exclusions } = saved.board.design_settings;
    const checks = Object.entries({ ...boardChecks, ...settings.erc.rule_severities });
    expect(checks.length).toBeGreaterThan(50);
    expect(checks.filter(([, severity]) => severity === 'ignore')).toEqual([]);
    expect([...drc_exclusions, ...settings.erc.erc_exclusions]).toEqual([]);
  });

  test('tracks are at least 0.2 mm wide and 0.2 mm apart', () => {
    expect(settings.board.design_settings.rules.min_track_width).toBe(0.2);
    for (const { clearance } of settings.net_settings.classes) expect(clearance).toBe(0.2);
  });
});

describe.each(DESKS)(
  'the committed $id project is what `npm --prefix hardware run generate` writes',
  (desk) => {
    const { folder } = desk.project;
    const copper = readCopper(boardFile(desk.project));

    test('in every file, with none left over', async () => {
      await loadKernel();
      const files = { ...projectFiles(desk, copper), ...(await modelFiles(desk)) };
      const stale = Object.keys(files).filter(
        (name) => !readFileSync(join(folder, name)).equals(Buffer.from(files[name])),
      );
      expect(stale).toEqual([]);

      const present = readdirSync(folder, { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map((entry) => relative(folder, join(entry.parentPath, entry.name)))
        .filter((name) => !/\.kicad_prl$|\.lck$|-backups\/|fp-info-cache/.test(name));
      expect(present.sort()).toEqual(Object.keys(files).sort());
    });

    test('in its ground pours, which cover most of both sides', () => {
      const areas = ({ fills }) =>
        [...fills.values()].map((islands) =>
          islands.reduce((sum, island) => sum + Math.abs(area(children(child(island, 'pts')).map(point))), 0),
        );
      const [width, height] = desk.board.size;
      const fresh = areas(poured(desk, copper.routes));
      expect(areas(copper)).toEqual(fresh.map((each) => expect.closeTo(each, 0)));
      expect(fresh.map((each) => each > (width * height) / 2)).toEqual([true, true]);
    });
  },
);

function area(corners) {
  return corners.reduce(
    (sum, [x, y], index) => sum + (corners.at(index - 1)[0] * y - corners.at(index - 1)[1] * x) / 2,
    0,
  );
}

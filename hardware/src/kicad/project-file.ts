export const VIA = { diameter: 0.7, drill: 0.3 };

/** KiCad leaves these off unless told otherwise. All its other checks keep their default. */
const EXTRA_CHECKS = {
  board: [
    'footprint_filters_mismatch',
    'footprint_type_mismatch',
    'missing_courtyard',
    'npth_inside_courtyard',
    'pth_inside_courtyard',
  ],
  schematic: ['footprint_filter', 'four_way_junction', 'simulation_model_issue', 'single_global_label'],
};

function asErrors(checks: string[]): Record<string, string> {
  return Object.fromEntries(checks.map((check) => [check, 'error']));
}

function netClass(name: string, trackWidth: number, priority: number): object {
  return {
    name,
    priority,
    clearance: 0.2,
    track_width: trackWidth,
    via_diameter: VIA.diameter,
    via_drill: VIA.drill,
    wire_width: 6,
    bus_width: 12,
  };
}

export function projectJson(name: string): string {
  const project = {
    meta: { filename: `${name}.kicad_pro`, version: 3 },
    board: {
      design_settings: {
        meta: { version: 2 },
        drc_exclusions: [],
        rule_severities: asErrors(EXTRA_CHECKS.board),
        rules: {
          min_clearance: 0.15,
          min_track_width: 0.2,
          min_connection: 0.15,
          min_copper_edge_clearance: 0.5,
          min_hole_clearance: 0.25,
          min_hole_to_hole: 0.5,
          min_through_hole_diameter: 0.3,
          min_via_diameter: 0.6,
          min_via_annular_width: 0.15,
          min_resolved_spokes: 2,
          min_text_height: 1,
          min_text_thickness: 0.15,
        },
      },
    },
    erc: { meta: { version: 0 }, erc_exclusions: [], rule_severities: asErrors(EXTRA_CHECKS.schematic) },
    net_settings: {
      meta: { version: 4 },
      classes: [netClass('Default', 0.2, 2147483647), netClass('Power', 0.5, 0)],
      netclass_patterns: ['GND', '+3V3', '+5V'].map((pattern) => ({ netclass: 'Power', pattern })),
    },
  };
  return `${JSON.stringify(project, null, 2)}\n`;
}

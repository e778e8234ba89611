// Reports made without the engine, for the tests of what comes after it.
import type { Box, Placement } from '../../src/findings/model';
import { noCounts, tally } from '../../src/gate/counts';
import { FORMATS, type FormatName, type WriteOptions } from '../../src/report/formats';
import type { Report, ReportRule, ReportViolation } from '../../src/gate/model';

export const placed = (cell: string, x: number, y = 0, parent = 0): Placement => ({
  cell,
  parent,
  x,
  y,
  rotate: 0,
  mirror: false,
});

export interface Gap extends Partial<ReportViolation> {
  x?: number;
  y?: number;
  width?: number;
  length?: number;
  /** The owner: an index into the report's placements, of which 0 is the top cell. */
  within?: number;
}

/** A gap between two upright edges, at (x, y) in its owner. */
function violationOf(
  { x = 0, y = 0, width = 0.1, length = 1, within = 0, ...rest }: Gap,
  placements: Placement[],
): ReportViolation {
  let [left, low] = [x, y];
  for (let at = within; at > 0; at = placements[at].parent ?? 0)
    [left, low] = [left + placements[at].x, low + placements[at].y];
  const [right, high] = [left + width, low + length];
  const { cell } = placements[within];
  return {
    rule: 'm1.space',
    severity: rest.rule === 'm1.advice' ? 'warning' : 'error',
    message: `The gap is ${width} µm.`,
    bbox: [left, low, right, high],
    measured: width,
    limit: 0.14,
    unit: 'µm',
    marker: {
      kind: 'edgePair',
      first: [left, low, left, high],
      second: [right, high, right, low],
      way: [left, low, right, low],
    },
    sides: [{ layer: '1/0', cell, placement: within }],
    owner: { cell, placement: within, bbox: [x, y, x + width, y + length] },
    ...rest,
  };
}

/** The fields that make a violation a rectangle in the top cell. */
export function patch([x1, y1, x2, y2]: Box, measured?: number, limit?: number): Gap {
  const marker = { kind: 'polygon' as const, rings: [[x1, y1, x2, y1, x2, y2, x1, y2]] };
  return { x: x1, y: y1, width: x2 - x1, length: y2 - y1, marker, measured, limit };
}

export function reportOf(gaps: Gap[], children: Placement[] = [], topCell = 'TOP'): Report {
  const placements: Placement[] = [{ cell: topCell, x: 0, y: 0, rotate: 0, mirror: false }, ...children];
  const violations = gaps.map((gap) => violationOf(gap, placements));
  const ids = new Set(['m1.space', 'm1.width', 'm1.advice', ...violations.map(({ rule }) => rule), 'density']);
  const rules = [...ids].map((id): ReportRule => ({
    id,
    check: 'space',
    severity: id === 'm1.advice' ? 'warning' : 'error',
    requirement: `${id} must hold.`,
    layers: ['1/0'],
    ...(id === 'density' ? { status: 'skipped', reason: 'needs --chip' } : { status: 'ran' }),
    violations: violations.filter(({ rule }) => rule === id).length,
    counts: noCounts(),
  }));
  const report: Report = {
    version: 1,
    tool: { name: 'sweepdrc', version: '1.0.0' },
    status: 'failed',
    failOn: 'error',
    counts: noCounts(),
    startedAt: '2026-01-02T03:04:05.000Z',
    seconds: 1.5,
    layout: { file: 'gds/my chip.gds', topCell, dbu: 0.001, bbox: [0, 0, 100, 100], shapes: 1200 },
    deck: { name: 'deck', file: 'deck.json', digest: 'abc' },
    layers: [{ layer: '1/0', name: 'met1' }],
    unknownLayers: [],
    notes: [],
    rules,
    violations,
    placements,
  };
  tally(report);
  return report;
}

export const many = (count: number, gap: Gap = {}): Gap[] => Array.from({ length: count }, (_, x) => ({ x, ...gap }));

export async function render(format: FormatName, reports: Report | Report[], options: WriteOptions = {}) {
  const runs = [reports].flat().map((report) => ({ report }));
  runs.forEach(({ report }) => tally(report));
  return [...(await FORMATS[format].load()).write(runs, options)]
    .map((piece) => Buffer.from(piece).toString())
    .join('');
}

// A small layout, and a report on it that has one of everything the page can show.
import { gunzipSync } from 'node:zlib';
import type { Box, Marker } from '../../../src/findings/model';
import { readLayout } from '../../../src/layout/read';
import { tally } from '../../../src/gate/counts';
import type { PageData } from '../../../src/page/data';
import type { Report, ReportRule, ReportViolation } from '../../../src/gate/model';

export const PAIR_COPIES = 40;

const XML = `<layout>
  <cell name="PAIR">
    <rect layer="1/0" x1="0" y1="0" x2="0.5" y2="2"/>
    <rect layer="1/0" x1="0.62" y1="0" x2="1.12" y2="2"/>
    <rect layer="2/0" x1="-0.6" y1="0" x2="-0.1" y2="2"/>
  </cell>
  <cell name="ROW"><instance cell="PAIR" columns="${PAIR_COPIES}" dx="2.5"/></cell>
  <cell name="TOP">
    <instance cell="ROW" x="1" y="1"/>
    <rect layer="2/0" x1="10" y1="20" x2="40" y2="50"/>
    <polygon layer="1/0" points="60,20 90,20 90,30 70,30 70,50 60,50"/>
    <rect layer="1/0" x1="50" y1="10" x2="50.2" y2="10.2"/>
    <rect layer="2/0" x1="0" y1="59" x2="100" y2="60"/>
  </cell>
</layout>`;

export async function sampleSource(xml = XML) {
  const layout = await readLayout('sample.xml', { bytes: Buffer.from(xml) });
  return { layout, top: layout.topCells[0] };
}

export const boxMarker = ([x1, y1, x2, y2]: Box): Marker => ({
  kind: 'polygon',
  rings: [[x1, y1, x2, y1, x2, y2, x1, y2]],
});

export function violation(rule: string, bbox: Box, more: Partial<ReportViolation> = {}): ReportViolation {
  const sides = [{ layer: '1/0', cell: 'TOP', placement: 0 }];
  const owner = { cell: 'TOP', placement: 0, bbox };
  return {
    rule,
    severity: 'error',
    message: `It breaks ${rule}.`,
    bbox,
    marker: boxMarker(bbox),
    sides,
    owner,
    ...more,
  };
}

function tooClose(copy: number): ReportViolation {
  const [left, right] = [1.5, 1.62].map((x) => x + 2.5 * copy);
  const side = { layer: '1/0', cell: 'PAIR', placement: 2 + copy };
  return violation('m1.space', [left, 1, right, 3], {
    message: 'Two shapes of met1 are 0.12 µm apart.',
    measured: 0.12,
    limit: 0.14,
    unit: 'µm',
    marker: { kind: 'edgePair', first: [left, 1, left, 3], second: [right, 3, right, 1], way: [left, 2, right, 2] },
    sides: [side, side],
    owner: { cell: 'PAIR', placement: 2 + copy, bbox: [0.5, 0, 0.62, 2] },
    state: 'new',
  });
}

const NO_COUNTS = { total: 0, errors: 0, warnings: 0, waived: 0, known: 0, fixed: 0 };

function rule(id: string, check: string, more: Partial<ReportRule> = {}): ReportRule {
  const requirement = `The demand of ${id}.`;
  return {
    id,
    check,
    status: 'ran',
    violations: 0,
    severity: 'error',
    requirement,
    layers: ['1/0'],
    counts: NO_COUNTS,
    ...more,
  };
}

const WINDOWS = [10, 35, 60, 85].map((value, i) => ({ bbox: [25 * i, 0, 25 * i + 25, 60] as Box, value }));

export function sampleReport(changes: Partial<Report> = {}): Report {
  const report: Report = {
    version: 1,
    tool: { name: 'sweepdrc', version: '1.2.3' },
    status: 'failed',
    failOn: 'error',
    counts: NO_COUNTS,
    startedAt: '2026-03-04T05:06:07.890Z',
    seconds: 1.5,
    layout: { file: 'chips/sample.xml', topCell: 'TOP', dbu: 0.001, bbox: [0, 0, 100, 60], shapes: 124 },
    deck: { name: 'house', file: 'house.json', digest: '0' },
    layers: [
      { layer: '1/0', name: 'met1', color: '#0000ff' },
      { layer: '2/0', name: 'met2', color: '#00c000' },
      { layer: '3/0', name: 'met3' },
    ],
    unknownLayers: [],
    notes: ['The cell RAM is not defined.'],
    rules: [
      rule('m1.space', 'space'),
      rule('m1.area', 'area'),
      rule('m2.grid', 'grid', { severity: 'warning', layers: ['2/0'] }),
      rule('m1.density', 'density', { windows: WINDOWS }),
      rule('m1.antenna', 'antenna'),
      rule('m2.width', 'width'),
      rule('m3.width', 'width', { status: 'empty' }),
      rule('seal', 'width', { status: 'skipped', reason: 'needs --chip' }),
    ],
    violations: [
      ...Array.from({ length: PAIR_COPIES }, (_, copy) => tooClose(copy)),
      violation('m1.area', [50, 10, 50.2, 10.2], { measured: 0.04, limit: 0.083, unit: 'µm²', state: 'known' }),
      violation('m2.grid', [40, 50, 40, 50], { severity: 'warning', marker: { kind: 'point', x: 40, y: 50 } }),
      violation('m1.density', WINDOWS[0].bbox, {
        measured: 10,
        limit: 30,
        unit: '%',
        waived: { reason: 'Filled later', expires: '2099-01-01' },
      }),
      violation('m1.antenna', [88, 22, 89, 23], {
        measured: 812,
        limit: 400,
        unit: '',
        net: {
          name: 'clk',
          boxes: [
            [60, 20, 90, 30],
            [60, 30, 70, 50],
          ],
        },
      }),
    ],
    placements: [
      { cell: 'TOP', x: 0, y: 0, rotate: 0, mirror: false },
      { cell: 'ROW', parent: 0, x: 1, y: 1, rotate: 0, mirror: false },
      ...Array.from({ length: PAIR_COPIES }, (_, copy) => ({
        cell: 'PAIR',
        parent: 1,
        x: 2.5 * copy,
        y: 0,
        rotate: 0 as const,
        mirror: false,
      })),
    ],
    hotSpots: [{ bbox: [0, 0, 10, 10], violations: 4 }],
    baseline: { source: 'main' },
    fixed: [
      {
        rule: 'm2.width',
        severity: 'error',
        message: 'It was thin.',
        bbox: [45, 55, 46, 56],
        marker: boxMarker([45, 55, 46, 56]),
        cell: 'TOP',
      },
    ],
    ...changes,
  };
  tally(report);
  return report;
}

export function cleanReport(): Report {
  return sampleReport({ violations: [], fixed: undefined, baseline: undefined, hotSpots: undefined, notes: [] });
}

export function dataOf(page: string): PageData {
  const packed = /id="page-data">([^<]*)</.exec(page)?.[1] ?? '';
  return JSON.parse(gunzipSync(Buffer.from(packed, 'base64')).toString());
}

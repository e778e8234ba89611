import { compareWithBaseline } from '../../../src/gate/baseline/compare';
import { tally } from '../../../src/gate/counts';
import { patch, placed, reportOf } from '../made-up';

export const HOSTILE = `<b>&"'|*x*\\ ]]> \n::error::\x1b[2J\0 @team`;

/** One violation of each state and each kind of marker, and names that are hard to write. */
export function sample() {
  const ring = {
    kind: 'polygon' as const,
    rings: [
      [0, 0, 9, 0, 9, 9, 0, 9],
      [1, 1, 1, 2, 2, 2, 2, 1],
    ],
  };
  const report = reportOf(
    [
      { x: 1, sides: [7, 9].map((line) => ({ layer: '1/0', cell: 'TOP', placement: 0, name: 'rail', line })) },
      { x: 2 },
      { within: 1, waived: { reason: `Agreed ${HOSTILE}`, expires: '2030-01-01' } },
      { rule: 'm1.advice', marker: { kind: 'point', x: 1, y: 2 } },
      { rule: HOSTILE, ...patch([0, 0, 9, 9]), marker: ring },
      { rule: HOSTILE, x: 20, marker: { kind: 'edge', edge: [20, 0, 21, 1] } },
    ],
    [placed(HOSTILE, 10)],
  );
  compareWithBaseline([report], { source: 'main', reports: [reportOf([{ x: 2 }, { rule: 'm1.width', x: 3 }])] });
  report.notes = ['A cell is missing'];
  tally(report);
  return report;
}

// Workflow commands, which GitHub Actions shows on the run and beside the lines of a pull request.
import { printable, withCommas } from '../../support/words';
import { sumCounts } from '../../gate/counts';
import { leadingFaults, takeInTurns, violationsIn } from '../listing';
import type { Report } from '../../gate/model';
import { allNotes, describeCap, describeViolation } from '../wording';
import { sourcesOf } from './source-file';

/** GitHub shows no more than ten of each level from one step. */
const MAX_PER_LEVEL = 10;

const escapeData = (text: string): string => printable(text).replaceAll('%', '%25');
const escapeProperty = (text: string): string => escapeData(text).replaceAll(':', '%3A').replaceAll(',', '%2C');

export function annotation(
  level: 'error' | 'warning' | 'notice',
  message: string,
  properties: { title: string; file?: string; line?: number },
): string {
  const given = Object.entries(properties).filter(([, value]) => value !== undefined);
  const list = given.map(([name, value]) => `${name}=${escapeProperty(String(value))}`).join(',');
  return `::${level} ${list}::${escapeData(message)}\n`;
}

/** Annotates the violations that stand, and the notes. */
export function renderAnnotations(reports: readonly Report[]): string {
  const faults = (['error', 'warning'] as const).flatMap((severity) => {
    const byReport = reports.map((report) => {
      return leadingFaults(report, [`${severity}s`], MAX_PER_LEVEL).map((fault) => ({ ...fault, report }));
    });
    return takeInTurns(byReport, MAX_PER_LEVEL);
  });
  const { errors, warnings } = sumCounts(reports);
  const cap = violationsIn(faults) < errors + warnings ? [describeCap(violationsIn(faults), errors + warnings)] : [];
  const notes = [...cap, ...allNotes(reports)].slice(0, MAX_PER_LEVEL);
  return [
    ...faults.map(({ violation, times, report }) => {
      const [{ path, line }] = sourcesOf(violation.sides, report);
      const title = violation.rule + (times > 1 ? ` (${withCommas(times)} times)` : '');
      return annotation(violation.severity, describeViolation(violation, report), { title, file: path, line });
    }),
    ...notes.map((note) => annotation('notice', note, { title: 'sweepdrc' })),
  ].join('');
}

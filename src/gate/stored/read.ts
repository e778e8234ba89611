// Reads back a JSON report.
import { readFileSync, statSync } from 'node:fs';
import { getHeapStatistics } from 'node:v8';
import { CheckError } from '../../support/errors';
import { parseJsonText } from '../../support/files/json-file';
import { readError } from '../../support/files/read-error';
import { requireSchema, requireVersion } from '../../support/schema';
import { decodeText } from '../../support/files/text';
import { tally } from '../counts';
import type { JudgedList } from '../judged-list';
import { lazyListOf, fixedOf, setFixed, setViolations } from '../lists';
import { type Report, REPORT_VERSION } from '../model';
import { LongLists, type StoredViolation, validatorOf, validators } from './long-lists';
import { linesOfFile, parseByLines, startsAsOurs } from './outline';

/** What a report that is parsed whole takes of the heap. */
const HEAP_PER_BYTE = 4;

type Stored = Report & { runs?: Report[] };

/** Node ends a process whose heap is full, with no way to say why. */
function requireRoom(file: string): void {
  if (statSync(file).size * HEAP_PER_BYTE < getHeapStatistics().total_available_size) return;
  const advice = 'Give Node more, as with NODE_OPTIONS=--max-old-space-size=16000.';
  throw new CheckError(`the report is too large for the memory that is left. ${advice}`, { file });
}

function parseWhole(file: string): unknown {
  if (file !== '-') requireRoom(file);
  const text = decodeText(readFileSync(file === '-' ? 0 : file), file);
  try {
    return JSON.parse(text);
  } catch {
    // The slower parser takes comments, and tells where an error is.
    return parseJsonText(text, file).value;
  }
}

/** A file that is as it was written streams. One that another program has reshaped is read whole, and so is a pipe. */
function parse(file: string): { value: unknown; lists: LongLists } {
  try {
    const lists = new LongLists();
    if (file !== '-' && statSync(file).isFile() && startsAsOurs(file))
      return { value: parseByLines(linesOfFile(file), lists.sink), lists };
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
  }
  return { value: parseWhole(file), lists: new LongLists() };
}

/** What the schema cannot say: that indices and rule ids lead somewhere, and that no violation was taken out. */
function findDamage(report: Report, violations: JudgedList, lastPlacement: number): string | undefined {
  const { placements, rules } = report;
  if (placements.some(({ parent }, index) => parent !== undefined && parent >= index))
    return 'its placements are out of order';
  if (violations.length > 0 && lastPlacement >= placements.length) return 'a placement is missing';
  const ids = new Set(rules.map((rule) => rule.id));
  for (const list of [violations, fixedOf(report)]) {
    for (let index = 0; index < list.length; index++) if (!ids.has(list.ruleAt(index))) return 'a rule is missing';
  }
  tally(report);
  const short = rules.find((rule) => rule.counts.total !== rule.violations);
  return short && `it lists ${short.counts.total} violations of ${short.id} and counts ${short.violations}`;
}

function requireReport(file: string, value: unknown, { misfit }: LongLists): Stored {
  const { tool, violations } = (value ?? {}) as Partial<Stored>;
  if (tool?.name !== 'sweepdrc' || violations === undefined) {
    throw new CheckError('this is not a report of sweepdrc. Write one with "sweepdrc check --json FILE".', { file });
  }
  const placeOf = (path: (string | number)[]): { file: string } => ({ file: `${file} (at /${path.join('/')})` });
  requireVersion(value, REPORT_VERSION, () => ({ file }));
  requireSchema(validators.report, value, 'the report', placeOf);
  if (misfit) {
    const { name, index, entry } = misfit;
    requireSchema(validatorOf(name), entry, String(index), (path) => placeOf([name, index, ...path]));
  }
  return value as Stored;
}

/** The reports in a JSON file: one for each top cell that was checked. */
export function readReports(file: string): Report[] {
  let parsed: ReturnType<typeof parse>;
  try {
    parsed = parse(file);
  } catch (error) {
    throw error instanceof CheckError ? error : readError(error, file);
  }
  const { value, lists } = parsed;
  const stored = requireReport(file, value, lists);
  for (const violation of stored.violations as StoredViolation[]) {
    lists.violationsOf(violation.run).add(violation, JSON.stringify(violation));
  }
  return (stored.runs ?? [stored]).map((report: Report, run) => {
    const fixed = lists.fixedByList.get(report.fixed);
    if (fixed)
      setFixed(
        report,
        lazyListOf(
          fixed.length,
          (index) => fixed.at(index),
          (index) => fixed.ruleAt(index),
        ),
      );
    const violations = lists.violationsOf(stored.runs && run);
    const list = violations.toList();
    setViolations(report, list);
    const damage = findDamage(report, list, violations.lastPlacement);
    if (damage !== undefined) throw new CheckError(`the report is damaged: ${damage}. Run the check again.`, { file });
    return report;
  });
}

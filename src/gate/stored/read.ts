// Reads back what formats/json.ts wrote.
import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { StringDecoder } from 'node:string_decoder';
import { getHeapStatistics } from 'node:v8';
import { CheckError } from '../../support/errors';
import { parseJsonText } from '../../support/json-file';
import { readError } from '../../support/read-error';
import { requireSchema, requireVersion, type Validator } from '../../support/schema';
import { decodeText } from '../../support/text';
import { tally } from '../counts';
import { type Report, REPORT_VERSION, type ReportViolation } from '../model';

// scripts/build-steps/validators.mjs makes it. The path holds from src/ and from dist/.
// eslint-disable-next-line @typescript-eslint/no-require-imports
const validators = require('../../../dist/gate/stored/validator.js') as { report: Validator };

/** A larger file is read line by line: a string holds only 512 MiB. */
const MAX_WHOLE_BYTES = 256 << 20;
const HEAP_PER_BYTE = 4;

type Stored = Report & { runs?: Report[] };

function* linesOf(file: string): Generator<string> {
  const descriptor = openSync(file, 'r');
  const [buffer, decoder] = [Buffer.alloc(1 << 20), new StringDecoder()];
  let rest = '';
  try {
    for (let length; (length = readSync(descriptor, buffer)) > 0;) {
      const lines = decoder.write(buffer.subarray(0, length)).split('\n');
      lines[0] = rest + lines[0];
      rest = lines.pop() ?? '';
      yield* lines;
    }
    yield rest;
  } finally {
    closeSync(descriptor);
  }
}

/** Parses each line that is a whole object alone, and then the outline that is left. */
export function parseByLines(lines: Iterable<string>): unknown {
  const entries: unknown[] = [];
  const outline: string[] = [];
  for (const line of lines) {
    const entry = /^\s*(\{.*\})(,?)\s*$/s.exec(line);
    outline.push(entry ? `{"\\n":${entries.push(JSON.parse(entry[1])) - 1}}${entry[2]}` : line);
  }
  const fill = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    const holder = value as Record<string, unknown>;
    if (typeof holder['\n'] === 'number') return entries[holder['\n']];
    for (const key of Object.keys(holder)) holder[key] = fill(holder[key]);
    return holder;
  };
  return fill(JSON.parse(outline.join('\n')));
}

/** Node ends a process whose heap is full, with no way to say why. */
function requireRoom(file: string): void {
  if (statSync(file).size * HEAP_PER_BYTE < getHeapStatistics().total_available_size) return;
  const advice = 'Give Node more, as with NODE_OPTIONS=--max-old-space-size=16000.';
  throw new CheckError(`the report is too large for the memory that is left. ${advice}`, { file });
}

function parse(file: string): unknown {
  let text: string;
  try {
    if (file !== '-') requireRoom(file);
    if (file !== '-' && statSync(file).size > MAX_WHOLE_BYTES) return parseByLines(linesOf(file));
    text = decodeText(readFileSync(file === '-' ? 0 : file), file);
  } catch (error) {
    throw error instanceof CheckError ? error : readError(error, file);
  }
  try {
    return JSON.parse(text);
  } catch {
    // The slower parser takes comments, and tells where an error is.
    return parseJsonText(text, file).value;
  }
}

/** What the schema cannot say: that indices and rule ids lead somewhere, and that no violation was taken out. */
function findDamage(report: Report): string | undefined {
  const { placements, rules, violations, fixed = [] } = report;
  if (placements.some(({ parent }, index) => parent !== undefined && parent >= index))
    return 'its placements are out of order';
  const isLost = ({ placement }: { placement: number }): boolean => placement >= placements.length;
  if (violations.some(({ owner, sides }) => isLost(owner) || sides.some(isLost))) return 'a placement is missing';
  const ids = new Set(rules.map((rule) => rule.id));
  if ([violations, fixed].some((list) => list.some(({ rule }) => !ids.has(rule)))) return 'a rule is missing';
  tally(report);
  const short = rules.find((rule) => rule.counts.total !== rule.violations);
  return short && `it lists ${short.counts.total} violations of ${short.id} and counts ${short.violations}`;
}

/** The reports in a JSON file: one for each top cell that was checked. */
export function readReports(file: string): Report[] {
  const value = parse(file);
  const { tool, violations } = (value ?? {}) as Partial<Stored>;
  if (tool?.name !== 'sweepdrc' || violations === undefined) {
    throw new CheckError('this is not a report of sweepdrc. Write one with "sweepdrc check --json FILE".', { file });
  }
  requireVersion(value, REPORT_VERSION, () => ({ file }));
  requireSchema(validators.report, value, 'the report', (path) => ({ file: `${file} (at /${path.join('/')})` }));

  const stored = value as Stored;
  const reports = stored.runs?.map((run): Report => ({ ...run, violations: [] })) ?? [stored];
  if (stored.runs) {
    for (const { run, ...violation } of violations as (ReportViolation & { run?: number })[]) {
      reports[run ?? -1]?.violations.push(violation);
    }
  }
  for (const report of reports) {
    const damage = findDamage(report);
    if (damage !== undefined) throw new CheckError(`the report is damaged: ${damage}. Run the check again.`, { file });
  }
  return reports;
}

import { statusOf, sumCounts } from '../../gate/counts';
import { fieldsOf, violationsOf } from '../../gate/lists';
import type { Writer } from '../formats';
import { REPORT_VERSION } from '../../gate/model';

/** An array of objects or texts, or a list whose entries are made as they are written. */
function isList(value: unknown): value is Iterable<object> {
  if (Array.isArray(value)) return value.length > 0 && typeof value[0] !== 'number';
  return typeof value === 'object' && value !== null && Symbol.iterator in value;
}

/** Each entry of a list of objects gets one line: grep can search it, and the gate can read it in pieces. */
export function* objectPieces(object: object, indent: string): Generator<string> {
  let separator = '{';
  for (const [key, value] of Object.entries(object)) {
    if (value === undefined) continue;
    yield `${separator}\n${indent}  "${key}": `;
    if (isList(value)) yield* listPieces(value, `${indent}  `, key === 'runs');
    else yield JSON.stringify(value);
    separator = ',';
  }
  yield `\n${indent}}`;
}

function* listPieces(entries: Iterable<object>, indent: string, spread = false): Generator<string> {
  let separator = '[';
  for (const entry of entries) {
    yield `${separator}\n${indent}  ${spread ? '' : JSON.stringify(entry)}`;
    if (spread) yield* objectPieces(entry, `${indent}  `);
    separator = ',';
  }
  yield separator === '[' ? '[]' : `\n${indent}]`;
}

/** Several runs share one list of violations, so that a script which reads only that list misses none. */
export const write: Writer = function* (runs) {
  const reports = runs.map((run) => run.report);
  function* allViolations(): Generator<object> {
    for (const [run, report] of reports.entries())
      for (const violation of violationsOf(report)) yield { ...violation, run };
  }
  const several = {
    version: REPORT_VERSION,
    tool: reports[0].tool,
    status: statusOf(reports),
    counts: sumCounts(reports),
    runs: reports.map((report) => ({ ...fieldsOf(report), violations: undefined })),
    violations: allViolations(),
  };
  yield* objectPieces(reports.length === 1 ? fieldsOf(reports[0]) : several, '');
  yield '\n';
};

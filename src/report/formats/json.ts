import { statusOf, sumCounts } from '../../gate/counts';
import { fieldsOf, violationsOf } from '../../gate/lists';
import { REPORT_VERSION } from '../../gate/model';
import { JsonBytes, phraseOf } from './json-bytes';
import { CHUNK_LENGTH, type Piece } from '../../support/files/stream';
import type { Writer } from '../writer';

type ListWriter<Out> = (entries: Iterable<object>, indent: string, key: string) => Iterable<Out>;

/** An array of objects or texts, or a list whose entries are made as they are written. */
function isList(value: unknown): value is Iterable<object> {
  if (Array.isArray(value)) return value.length > 0 && typeof value[0] !== 'number';
  return typeof value === 'object' && value !== null && Symbol.iterator in value;
}

/** Each entry of a list of objects gets one line: grep can search it, and the gate can read it in pieces. */
function* fieldPieces<Out>(object: object, indent: string, writeList: ListWriter<Out>): Generator<string | Out> {
  let separator = '{';
  for (const [key, value] of Object.entries(object)) {
    if (value === undefined) continue;
    yield `${separator}\n${indent}  "${key}": `;
    if (isList(value)) yield* writeList(value, `${indent}  `, key);
    else yield JSON.stringify(value);
    separator = ',';
  }
  yield `\n${indent}}`;
}

function* listPieces<Out>(
  entries: Iterable<object>,
  indent: string,
  write: (entry: object) => Iterable<Out>,
): Generator<string | Out> {
  let separator = '[';
  for (const entry of entries) {
    yield `${separator}\n${indent}  `;
    yield* write(entry);
    separator = ',';
  }
  yield separator === '[' ? '[]' : `\n${indent}]`;
}

/** The same text, for lists that may have millions of entries. */
function* listBytes(entries: Iterable<object>, indent: string): Generator<Piece> {
  const json = new JsonBytes();
  const [first, next] = ['[', ','].map((separator) => phraseOf(`${separator}\n${indent}  `));
  let separator = first;
  for (const entry of entries) {
    json.raw(separator);
    json.value(entry);
    separator = next;
    if (json.length >= CHUNK_LENGTH) yield json.take();
  }
  yield json.take();
  yield separator === first ? '[]' : `\n${indent}]`;
}

export function objectPieces(object: object, indent: string): Generator<string> {
  return fieldPieces(object, indent, (entries, inner) =>
    listPieces(entries, inner, (entry) => [JSON.stringify(entry)]),
  );
}

function reportPieces(report: object, indent: string): Generator<Piece> {
  return fieldPieces<Piece>(report, indent, (entries, inner, key) => {
    if (key === 'runs') return listPieces(entries, inner, (run) => reportPieces(run, `${inner}  `));
    if (['violations', 'fixed', 'placements'].includes(key)) return listBytes(entries, inner);
    return listPieces(entries, inner, (entry) => [JSON.stringify(entry)]);
  });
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
  yield* reportPieces(reports.length === 1 ? fieldsOf(reports[0]) : several, '');
  yield '\n';
};

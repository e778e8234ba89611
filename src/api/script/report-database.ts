// A script's report as KLayout writes it. Flows read some of its elements by their position.
import type { NodeId } from '../../plan/plan';
import { categoriesOf, type ReportCategory, type ScriptReport } from '../../script/results';
import type { Elements } from '../../script/world';
import { inMicrometres } from '../../support/units';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };
/** XML has no way to hold these. */
const UNWRITABLE = /[^\P{Cc}\t\n\r]|[\p{Cs}\ufffe\uffff]/gu;

function element(name: string, text: string): string {
  const escaped = text.replace(/[&<>]/g, (character) => ENTITIES[character]).replace(UNWRITABLE, '\ufffd');
  return text === '' ? `<${name}/>` : `<${name}>${escaped}</${name}>`;
}

const ESCAPES: Record<string, string> = { "'": "\\'", '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };
const inOctal = (character: string): string =>
  Array.from(Buffer.from(character), (byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
const quoted = (text: string): string =>
  `'${text.replace(/[^ -~]|['\\]/gu, (character) => ESCAPES[character] ?? inOctal(character))}'`;
const wordOrQuoted = (name: string): string => (/^[A-Za-z_]\w*$/.test(name) ? name : quoted(name));

function* valuesOf(elements: Elements, dbu: number): Generator<string> {
  const points = (coordinates: number[], from = 0, to = coordinates.length): string => {
    const pairs = [];
    for (let at = from; at < to; at += 2)
      pairs.push(`${inMicrometres(coordinates[at], dbu)},${inMicrometres(coordinates[at + 1], dbu)}`);
    return pairs.join(';');
  };
  if (elements.kind === 'polygons') {
    for (const rings of elements.polygons) yield `polygon: (${rings.map((ring) => points(ring)).join('/')})`;
  } else if (elements.kind === 'texts') {
    for (const [i, text] of elements.strings.entries())
      yield `label: (${quoted(text)},r0 ${points(elements.points, 2 * i, 2 * i + 2)})`;
  } else {
    const edge = (at: number): string => `(${points(elements.coordinates, at, at + 4)})`;
    if (elements.kind === 'edges')
      for (let at = 0; at < elements.coordinates.length; at += 4) yield `edge: ${edge(at)}`;
    else
      for (const [i, symmetric] of elements.symmetric.entries())
        yield `edge-pair: ${edge(8 * i)}${symmetric ? '|' : '/'}${edge(8 * i + 4)}`;
  }
}

function* categories(list: ReportCategory[], indent: string): Generator<string> {
  yield `${indent}<categories>\n`;
  for (const { name, description, categories: below } of list) {
    yield `${indent} <category>\n${indent}  ${element('name', name)}\n${indent}  ${element('description', description)}\n`;
    yield* categories(below, `${indent}  `);
    yield `${indent} </category>\n`;
  }
  yield `${indent}</categories>\n`;
}

function itemStart(path: string[], cell: string, comment: string): string {
  const category = element('category', path.map(wordOrQuoted).join('.'));
  const fixed = ['<visited>false</visited>', '<multiplicity>1</multiplicity>'];
  const fields = [
    '<tags/>',
    category,
    element('cell', cell),
    ...fixed,
    element('comment', comment),
    '<image/>',
    '<values>',
  ];
  return `  <item>\n${fields.map((field) => `   ${field}\n`).join('')}`;
}

const item = (start: string, values: string[]): string =>
  `${start}${values.map((value) => `    ${element('value', value)}\n`).join('')}   </values>\n  </item>\n`;

export function* writeReportDatabase(
  report: ScriptReport,
  elements: ReadonlyMap<NodeId, Elements>,
  dbu: number,
): Generator<string> {
  yield '<?xml version="1.0" encoding="utf-8"?>\n<report-database>\n';
  yield ` ${element('description', report.description)}\n ${element('original-file', report.originalFile)}\n`;
  yield ` ${element('generator', report.generator)}\n ${element('top-cell', report.topCell)}\n <tags>\n </tags>\n`;
  yield* categories(report.categories, ' ');
  yield ' <cells>\n';
  for (const name of report.cells)
    yield `  <cell>\n   ${element('name', name)}\n   <variant/>\n   <layout-name/>\n   <references>\n   </references>\n  </cell>\n`;
  yield ' </cells>\n <items>\n';
  for (const [path, { layers, items }] of categoriesOf(report)) {
    for (const { node, cell } of layers) {
      const start = itemStart(path, cell, '');
      for (const value of valuesOf(elements.get(node) as Elements, dbu)) yield item(start, [value]);
    }
    for (const { cell, comment, values } of items) yield item(itemStart(path, cell, comment), values);
  }
  yield ' </items>\n</report-database>\n';
}

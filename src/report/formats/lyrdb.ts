// KLayout's report database. Values and category paths are in KLayout's own notation, inside the XML.
import type { Marker } from '../../findings/model';
import { groupBy } from '../../support/group';
import { decimal, printable } from '../../support/words';
import type { Writer } from '../formats';
import { listByRule } from '../listing';
import { signedArea } from '../../findings/places/marker';
import type { Report, ReportRule } from '../../gate/model';
import { allNotes, describeCap, describeFixed, describeVerdict, describeViolation } from '../wording';
import { element, XML_DECLARATION } from './xml';

/** Fixed violations get a category of their own, so that a rule's category counts what is there now. */
const FIXED = 'Fixed since the baseline';
const TAGS = ['waived', 'new', 'known', 'fixed', 'warning'];

const quoted = (text: string): string => `'${printable(text).replace(/['\\]/g, '\\$&')}'`;

function points(coordinates: readonly number[]): string {
  const pairs = [];
  for (let i = 0; i < coordinates.length; i += 2)
    pairs.push(`${decimal(coordinates[i])},${decimal(coordinates[i + 1])}`);
  return pairs.join(';');
}

/** KLayout has the material on an edge's right. */
const edge = ([x1, y1, x2, y2]: readonly number[]): string => `(${points([x2, y2, x1, y1])})`;

function shapesOf(marker: Marker): string[] {
  switch (marker.kind) {
    case 'edgePair':
      return [`edge-pair: ${edge(marker.first)}/${edge(marker.second)}`];
    case 'edge':
      return [`edge: ${edge(marker.edge)}`];
    case 'point':
      return [`edge: ${edge([marker.x, marker.y, marker.x, marker.y])}`];
    case 'polygon':
      return polygonsOf(marker.rings).map((rings) => `polygon: (${rings.map(points).join('/')})`);
  }
}

/** KLayout's polygon has one outline. A marker with more, which meet at corners, is given ring by ring. */
function polygonsOf(rings: readonly number[][]): (readonly number[][])[] {
  const outlines = rings.filter((ring) => signedArea(ring) >= 0);
  if (outlines.length !== 1) return rings.map((ring) => [ring]);
  return [[outlines[0], ...rings.filter((ring) => ring !== outlines[0])]];
}

function item(
  path: string[],
  cell: string,
  tags: (string | false | undefined)[],
  marker: Marker,
  text: string,
): string {
  const values = [...shapesOf(marker), `text: ${quoted(text)}`].map((value) => element('value', value));
  return (
    `  <item>${element('tags', tags.filter(Boolean).join(','))}${element('category', path.map(quoted).join('.'))}` +
    `${element('cell', cell)}<visited>false</visited><multiplicity>1</multiplicity>` +
    `<values>${values.join('')}</values></item>\n`
  );
}

/** `entries` are one rule's, from each report. */
function category(entries: readonly ReportRule[], count: 'total' | 'fixed', most: number): string {
  const [{ id, description, requirement, status, reason }] = entries;
  const total = entries.reduce((sum, rule) => sum + rule.counts[count], 0);
  const listed = entries.reduce((sum, rule) => sum + Math.min(most, rule.counts[count]), 0);
  const sentences = [description ?? requirement];
  if (status === 'skipped') sentences.unshift(`Not checked: ${reason}.`);
  if (listed < total) sentences.push(describeCap(listed, total));
  return `  <category>${element('name', id)}${element('description', sentences.join(' '))}</category>\n`;
}

function* categories(reports: readonly Report[], most: number): Generator<string> {
  const rules = [
    ...groupBy(
      reports.flatMap((report) => report.rules),
      (rule) => rule.id,
    ).values(),
  ];
  for (const entries of rules) yield category(entries, 'total', most);
  const withFixed = rules.filter((entries) => entries.some((rule) => rule.counts.fixed > 0));
  if (withFixed.length === 0) return;
  yield `  <category>${element('name', FIXED)}<categories>\n`;
  for (const entries of withFixed) yield category(entries, 'fixed', most);
  yield '  </categories></category>\n';
}

function* items(report: Report, most: number): Generator<string> {
  const cell = report.layout.topCell;
  for (const { rule, violations, fixed } of listByRule(report, most)) {
    for (const violation of violations) {
      const tags = [violation.waived && 'waived', violation.state, violation.severity === 'warning' && 'warning'];
      yield item([rule.id], cell, tags, violation.marker, describeViolation(violation, report));
    }
    for (const violation of fixed)
      yield item([FIXED, rule.id], cell, ['fixed'], violation.marker, describeFixed(violation));
  }
}

export const write: Writer = function* (runs, { maxListed = Infinity }) {
  const reports = runs.map((run) => run.report);
  const [{ layout, deck, tool }] = reports;
  const cells = new Set(reports.map((report) => report.layout.topCell));
  yield `${XML_DECLARATION}<report-database>\n`;
  yield ` ${element('description', [`Deck ${deck.name}. ${describeVerdict(reports)}.`, ...allNotes(reports)].join(' '))}\n`;
  yield ` ${element('original-file', layout.file)}\n`;
  yield ` ${element('generator', `${tool.name} ${tool.version}`)}\n`;
  yield ` ${element('top-cell', layout.topCell)}\n`;
  yield ` <tags>${TAGS.map((tag) => `<tag>${element('name', tag)}</tag>`).join('')}</tags>\n`;
  yield ' <categories>\n';
  yield* categories(reports, maxListed);
  yield ' </categories>\n';
  yield ` <cells>${[...cells].map((cell) => `<cell>${element('name', cell)}</cell>`).join('')}</cells>\n`;
  yield ' <items>\n';
  for (const report of reports) yield* items(report, maxListed);
  yield ' </items>\n</report-database>\n';
};

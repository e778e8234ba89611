// KLayout's report database. Values and category paths are in KLayout's own notation, inside the XML.
// Flows count every item, whatever its tags, and some find elements by their position.
import type { Marker } from '../../findings/model';
import { groupBy } from '../../support/group';
import { decimal, printable } from '../../support/words';
import { violationsOf } from '../../gate/lists';
import type { Writer } from '../writer';
import { signedArea } from '../../findings/places/marker';
import type { Report, ReportRule, ReportViolation } from '../../gate/model';
import { allNotes, describeCap, describeVerdict, describeViolation } from '../wording';
import { element, XML_DECLARATION } from './xml';

const TAGS = ['new', 'warning'];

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

function item(violation: ReportViolation, report: Report): string {
  const { rule, marker, state, severity } = violation;
  const tags = [state, severity === 'warning' && 'warning'].filter(Boolean).join(',');
  const values = [...shapesOf(marker), `text: ${quoted(describeViolation(violation, report))}`];
  return (
    `  <item>${element('tags', tags)}${element('category', quoted(rule))}${element('cell', report.layout.topCell)}` +
    '<visited>false</visited><multiplicity>1</multiplicity>' +
    `<values>${values.map((value) => element('value', value)).join('')}</values></item>\n`
  );
}

/** `entries` are one rule's, from each report. */
function category(entries: readonly ReportRule[], most: number): string {
  const [{ id, description, requirement, status, reason }] = entries;
  const standing = entries.map(({ counts }) => counts.errors + counts.warnings);
  const total = standing.reduce((sum, count) => sum + count, 0);
  const listed = standing.reduce((sum, count) => sum + Math.min(most, count), 0);
  const sentences = [description ?? requirement];
  if (status === 'skipped') sentences.unshift(`Not checked: ${reason}.`);
  if (listed < total) sentences.push(describeCap(listed, total));
  return `  <category>${element('name', id)}${element('description', sentences.join(' '))}</category>\n`;
}

function* items(report: Report, most: number): Generator<string> {
  const listed = new Map<string, number>();
  const violations = violationsOf(report);
  for (const index of violations.indicesOf('errors', 'warnings')) {
    const rule = violations.ruleAt(index);
    const count = listed.get(rule) ?? 0;
    listed.set(rule, count + 1);
    if (count < most) yield item(violations.at(index), report);
  }
}

export const write: Writer = function* (runs, { maxListed = Infinity }) {
  const reports = runs.map((run) => run.report);
  const [{ layout, deck, tool }] = reports;
  // A rule without items would read as clean.
  const most = Math.max(1, maxListed);
  const rules = groupBy(
    reports.flatMap((report) => report.rules),
    (rule) => rule.id,
  );
  const cells = new Set(reports.map((report) => report.layout.topCell));
  yield `${XML_DECLARATION}<report-database>\n`;
  yield ` ${element('description', [`Deck ${deck.name}. ${describeVerdict(reports)}.`, ...allNotes(reports)].join(' '))}\n`;
  yield ` ${element('original-file', layout.file)}\n`;
  yield ` ${element('generator', `${tool.name} ${tool.version}`)}\n`;
  yield ` ${element('top-cell', layout.topCell)}\n`;
  yield ` <tags>${TAGS.map((tag) => `<tag>${element('name', tag)}</tag>`).join('')}</tags>\n`;
  yield ' <categories>\n';
  for (const entries of rules.values()) yield category(entries, most);
  yield ' </categories>\n';
  yield ` <cells>${[...cells].map((cell) => `<cell>${element('name', cell)}</cell>`).join('')}</cells>\n`;
  yield ' <items>\n';
  for (const report of reports) yield* items(report, most);
  yield ' </items>\n</report-database>\n';
};

import { readFileSync } from 'node:fs';
import { CheckError } from '../../support/errors';
import { readError } from '../../support/files/read-error';
import { decodeText } from '../../support/files/text';
import type { LayerStyle } from '../../page/data';

export type LypStyle = Partial<Pick<LayerStyle, 'name' | 'fill' | 'frame' | 'hatch' | 'visible'>>;

/** Each child element by name, as a list. */
interface Element {
  [name: string]: (Element | string)[] | undefined;
}

/** KLayout's first two patterns. Layers with its other built-in ones keep the hatch that the page gives them. */
const BUILT_IN_HATCHES: [string, string[]][] = [
  ['I0', ['*']],
  ['I1', ['.']],
];

const children = (parent: Element, name: string): Element[] =>
  (parent[name] ?? []).map((child) => (typeof child === 'string' ? {} : child));
const texts = (parent: Element, name: string): string[] =>
  (parent[name] ?? []).filter((child) => typeof child === 'string');
const text = (parent: Element, name: string): string => texts(parent, name)[0] ?? '';

function parse(file: string): Element {
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(file);
  } catch (error) {
    throw readError(error, file);
  }
  const xml = decodeText(bytes, file).trimStart();
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- most pages are written without it
  const { XMLParser, XMLValidator } = require('fast-xml-parser') as typeof import('fast-xml-parser');
  const refusal = (cause: string, line?: number): CheckError =>
    new CheckError(`this is not well-formed XML: ${cause} Save the file again from KLayout.`, { file, line });
  const verdict = XMLValidator.validate(xml);
  if (verdict !== true) throw refusal(verdict.err.msg, verdict.err.line);
  try {
    return new XMLParser({ isArray: () => true, parseTagValue: false, processEntities: false }).parse(xml) as Element;
  } catch (error) {
    throw refusal(`${(error as Error).message}.`);
  }
}

function colorOf(entry: Element, name: string): string | undefined {
  // KLayout may put two digits of opacity first.
  const digits = /^#(?:[0-9a-f]{2})?([0-9a-f]{6})$/i.exec(text(entry, name))?.[1];
  return digits && `#${digits.toLowerCase()}`;
}

/** Without the number pair, which PDKs write in many ways: "met1.drawing - 68/20", "Metal1 34/0@1". */
function nameOf(entry: Element): string | undefined {
  const names = ['name', 'source'].map((field) => text(entry, field).replace(/(?:^|[\s(-]+)\d+\/\d+.*$/, ''));
  return names.find((name) => name !== '');
}

function customHatches(root: Element): [string, string[]][] {
  return children(root, 'custom-dither-pattern').flatMap((custom, index): [string, string[]][] => {
    const rows = children(custom, 'pattern').flatMap((pattern) => texts(pattern, 'line'));
    const isRectangular = rows.length > 0 && rows.every((row) => row !== '' && row.length === rows[0].length);
    return isRectangular ? [[`C${index}`, rows]] : [];
  });
}

/** The styles of a KLayout layer properties file, by number pair. Of several tabs the first counts. */
export function readLyp(file: string): Map<string, LypStyle> {
  const document = parse(file);
  const root = children(children(document, 'layer-properties-tabs')[0] ?? document, 'layer-properties').at(0);
  if (!root) {
    throw new CheckError('this has no <layer-properties>. Give --lyp a layer properties file of KLayout.', { file });
  }
  const hatches = new Map([...BUILT_IN_HATCHES, ...customHatches(root)]);
  const styles = new Map<string, LypStyle>();
  const visit = (entry: Element, groupIsVisible: boolean): void => {
    const visible = groupIsVisible && text(entry, 'visible').toLowerCase() !== 'false';
    const source = /(?:^|[\s(])(\d+)\/(\d+)(?!\d)/.exec(text(entry, 'source'));
    const layer = source && `${Number(source[1])}/${Number(source[2])}`;
    if (layer && !styles.has(layer)) {
      const hatch = hatches.get(text(entry, 'dither-pattern'));
      const [fill, frame] = [colorOf(entry, 'fill-color'), colorOf(entry, 'frame-color')];
      styles.set(layer, { name: nameOf(entry), fill, frame, hatch, visible });
    }
    for (const member of children(entry, 'group-members')) visit(member, visible);
  };
  for (const entry of children(root, 'properties')) visit(entry, true);
  return styles;
}

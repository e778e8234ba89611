import { XMLParser, XMLValidator, type XMLMetaData } from 'fast-xml-parser';
import { CheckError, type Place } from '../../support/errors';
import { LineIndex } from '../../support/files/text';
import { withCommas } from '../../support/words';
import { MAX_XML_DEPTH, MAX_XML_ELEMENTS, MAX_XML_ENTITIES, MAX_XML_ENTITY_TEXT, MAX_XML_TAG_LENGTH } from '../limits';
import { excerpt, quoted } from '../messages';

/** An element, with its name in lower case and without a namespace prefix. */
export interface XmlElement {
  name: string;
  attributes: Record<string, string>;
  place: Place & { line: number };
  children(): Iterable<XmlElement>;
}

/** As the parser gives it: the children under the element's name, the attributes under ATTRIBUTES. */
type Node = Record<string | symbol, unknown>;

const ATTRIBUTES = ':@';
const TEXT = '#text';
const META_DATA = XMLParser.getMetaDataSymbol() as symbol;

/** The parser takes some hundred bytes for an element and some dozen for a character, so it must not see too many. */
function refuseOverlarge(text: string, file: string): void {
  const tag = /<[^\s<>/!?]|$/g;
  for (let count = 0, before = 0; before < text.length; count++) {
    const at = tag.exec(text)?.index ?? text.length;
    if (count > MAX_XML_ELEMENTS || at - before > MAX_XML_TAG_LENGTH) {
      const limit =
        count > MAX_XML_ELEMENTS
          ? `${withCommas(MAX_XML_ELEMENTS)} elements`
          : `${withCommas(MAX_XML_TAG_LENGTH)} characters in one element`;
      const line = new LineIndex(text.slice(0, before)).lineAt(before);
      throw new CheckError(`the XML is past the limit of ${limit}. Use GDSII or OASIS.`, { file, line });
    }
    before = at;
  }
}

/** Forgives <Cell> closed by </cell>, and blank lines before the declaration. Every character keeps its place. */
function lenient(text: string): string {
  return text
    .replace(/^\s+<\?xml\s[^>]*>/, (declaration) => declaration.replace(/./g, ' '))
    .replace(/<\/?[a-z:]*[A-Z][\w:]*/g, (tag) => tag.toLowerCase());
}

function parse(text: string, file: string): Node[] {
  const verdict = XMLValidator.validate(text);
  if (verdict !== true) {
    const { msg, line, col } = verdict.err;
    const isCutShort = /^(Unclosed tag|Invalid '\[)/.test(msg) || !text.trimEnd().endsWith('>');
    const cause = isCutShort ? 'the file is cut short, or an element is never closed' : 'this is not well-formed XML';
    throw new CheckError(`${cause}: ${excerpt(msg.replace(/\s+/g, ' '))}`, { file, line, column: col });
  }
  const parser = new XMLParser({
    preserveOrder: true,
    captureMetaData: true,
    ignoreAttributes: false,
    attributeNamePrefix: '',
    parseTagValue: false,
    ignoreDeclaration: true,
    ignorePiTags: true,
    htmlEntities: true,
    jPath: false,
    maxNestedTags: MAX_XML_DEPTH,
    processEntities: { maxEntityCount: MAX_XML_ENTITIES, maxExpandedLength: MAX_XML_ENTITY_TEXT },
  });
  try {
    return parser.parse(text) as Node[];
  } catch (error) {
    const { message } = error as Error;
    const cause = /exceed/i.test(message) ? 'the XML is past a limit on nesting or entities' : 'the XML cannot be read';
    throw new CheckError(`${cause}: ${excerpt(message)}`, { file });
  }
}

/** The root element. Text between elements is refused: it is most often an element that has lost its "<". */
export function parseXml(text: string, file: string): XmlElement {
  refuseOverlarge(text, file);
  const lines = new LineIndex(text);

  function* elementsOf(nodes: Node[], parent: Place): Generator<XmlElement> {
    let place = parent;
    for (const node of nodes) {
      const tag = Object.keys(node).find((key) => key !== ATTRIBUTES) ?? TEXT;
      if (tag === TEXT) {
        const stray = String(node[TEXT]).trim();
        if (stray === '') continue;
        throw new CheckError(`the text ${quoted(stray)} follows. Only elements and <!-- comments --> can.`, place);
      }
      const own = { file, line: lines.lineAt((node[META_DATA] as XMLMetaData | undefined)?.startIndex ?? 0) };
      place = own;
      yield {
        name: excerpt(tag.slice(tag.indexOf(':') + 1)),
        attributes: (node[ATTRIBUTES] ?? {}) as Record<string, string>,
        place: own,
        children: () => elementsOf(node[tag] as Node[], own),
      };
    }
  }

  const [root, second] = elementsOf(parse(lenient(text), file), { file, line: 1 });
  if (!root) throw new CheckError('the file is empty: it has no <layout> element.', { file });
  if (second) throw new CheckError(`<${second.name}> stands after the end of <${root.name}>.`, second.place);
  return root;
}

import { XMLParser, XMLValidator, type XMLMetaData } from 'fast-xml-parser';
import { CheckError, type Place } from '../../support/errors';
import { LineIndex } from '../../support/text';
import { MAX_XML_DEPTH, MAX_XML_ENTITIES, MAX_XML_ENTITY_TEXT } from '../limits';
import { printable, quoted } from '../messages';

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

function parse(text: string, file: string): Node[] {
  const verdict = XMLValidator.validate(text);
  if (verdict !== true) {
    const { msg, line, col } = verdict.err;
    const isCutShort = /^(Unclosed tag|Invalid '\[)/.test(msg) || !text.trimEnd().endsWith('>');
    const cause = isCutShort ? 'the file is cut short, or an element is never closed' : 'this is not well-formed XML';
    throw new CheckError(`${cause}: ${printable(msg.replace(/\s+/g, ' '))}`, { file, line, column: col });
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
    throw new CheckError(`${cause}: ${printable(message)}`, { file });
  }
}

/** The root element. Text between elements is refused: it is most often an element that has lost its "<". */
export function parseXml(text: string, file: string): XmlElement {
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
        name: printable(tag.slice(tag.indexOf(':') + 1).toLowerCase()),
        attributes: (node[ATTRIBUTES] ?? {}) as Record<string, string>,
        place: own,
        children: () => elementsOf(node[tag] as Node[], own),
      };
    }
  }

  const [root, second] = elementsOf(parse(text, file), { file, line: 1 });
  if (!root) throw new CheckError('the file is empty: it has no <layout> element.', { file });
  if (second) throw new CheckError(`<${second.name}> stands after the end of <${root.name}>.`, second.place);
  return root;
}

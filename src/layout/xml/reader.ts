import { CheckError } from '../../support/errors';
import { parseLength } from '../../support/length';
import { adviceOn } from '../../support/suggest';
import { decodeText } from '../../support/files/text';
import { type Layer, LibraryBuilder } from '../draft/builder';
import { IntList } from '../draft/int-list';
import type { Library, Selection } from '../draft/library';
import { PathOutliner, setRectangle } from '../draft/path';
import type { Input } from '../input/input';
import { MAX_XML_BYTES, mebibytes } from '../limits';
import { located, excerpt, quoted } from '../messages';
import { Attributes } from './attributes';
import { parseXml, type XmlElement } from './document';

const VERSION = 1;
const DEFAULT_DBU = '0.001';
const PATH_ENDS = ['flush', 'square', 'round'];

const ATTRIBUTES_OF = new Map([
  ['rect', ['layer', 'x1', 'y1', 'x2', 'y2', 'name']],
  ['polygon', ['layer', 'points', 'name']],
  ['path', ['layer', 'points', 'width', 'ends', 'name']],
  ['label', ['layer', 'text', 'x', 'y']],
  ['instance', ['cell', 'x', 'y', 'rotate', 'mirror', 'scale', 'columns', 'rows', 'dx', 'dy', 'name']],
]);

function at<T>({ place }: XmlElement, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw located(error, place);
  }
}

class XmlReader {
  private readonly points = new IntList();
  private readonly outliner = new PathOutliner();
  private readonly layers = new Map<string, Layer>();

  constructor(
    private readonly builder: LibraryBuilder,
    private readonly layerNames: Selection['layerNames'],
  ) {}

  readLayout(root: XmlElement): void {
    const { builder } = this;
    if (root.name !== 'layout') throw new CheckError(`this XML file holds ${quoted(root.name)}, not a <layout>.`);
    const attributes = new Attributes(root, ['version', 'dbu', 'name']);
    if (attributes.number('version', VERSION) !== VERSION) {
      throw attributes.wrong('version', `is not known. This sweepdrc reads version ${VERSION}: look for a newer one.`);
    }
    builder.setUnit(parseLength(excerpt(attributes.optional('dbu') ?? DEFAULT_DBU), root.place));

    const loose: XmlElement[] = [];
    for (const child of root.children()) {
      if (child.name !== 'cell') loose.push(child);
      else at(child, () => this.readCell(new Attributes(child, ['name']).text('name'), child, child.children()));
    }
    if (loose.length === 0) return;
    this.readCell(attributes.optional('name') || this.freeTopName(loose), root, loose);
    builder.library.top = builder.cell;
  }

  /** "TOP", unless the file has another use for that name. */
  private freeTopName(loose: XmlElement[]): string {
    const { cells, references } = this.builder.library;
    const placed = loose.flatMap(({ name, attributes }) => (name === 'instance' ? Object.values(attributes) : []));
    const taken = new Set([...cells.map((cell) => cell.name), ...references, ...placed]);
    let name = 'TOP';
    for (let suffix = 1; taken.has(name); suffix++) name = `TOP$${suffix}`;
    return name;
  }

  private readCell(name: string, { place }: XmlElement, elements: Iterable<XmlElement>): void {
    this.builder.beginCell(name, place);
    for (const element of elements) at(element, () => this.readElement(element));
    this.builder.endCell();
  }

  private readElement(element: XmlElement): void {
    const { name, place } = element;
    const { builder } = this;
    if (name === 'cell') throw new CheckError('a <cell> stands in another. Move it out, and place it with <instance>.');
    const known = ATTRIBUTES_OF.get(name);
    if (!known) {
      throw new CheckError(`${quoted(name)} is no element.${adviceOn(name, [...ATTRIBUTES_OF.keys(), 'cell'])}`);
    }
    for (const child of element.children()) {
      throw new CheckError(`<${name}> cannot hold other elements. End it with "/>".`, child.place);
    }
    const attributes = new Attributes(element, known, builder.library.dbu);
    if (name === 'instance') return this.readInstance(element, attributes);
    const layer = this.layerOf(attributes.text('layer'));
    if (name === 'label') {
      const label = { text: attributes.text('text'), x: attributes.length('x'), y: attributes.length('y') };
      if (layer.keepsTexts) builder.addLabel(layer, label);
      return;
    }
    const outline = this.outlineOf(name, attributes);
    const shapes = builder.shapesOn(layer);
    const shapeName = attributes.optional('name');
    shapes?.addOutline(outline, 0, 0);
    shapes?.noteLast(shapeName ? { name: shapeName, ...place } : place);
  }

  private outlineOf(name: string, attributes: Attributes): IntList {
    const { points } = this;
    if (name === 'polygon') return attributes.points(points, 3);
    if (name === 'rect') {
      const [x1, y1, x2, y2] = ['x1', 'y1', 'x2', 'y2'].map((corner) => attributes.length(corner));
      setRectangle(points, x1, y1, x2, y2);
      return points;
    }
    const width = attributes.length('width');
    if (width < 0) throw attributes.wrong('width', 'is negative.');
    if (width % 2 !== 0) throw attributes.wrong('width', 'puts the sides off the database unit. Use an even width.');
    const ends = attributes.optional('ends')?.toLowerCase() ?? 'flush';
    if (!PATH_ENDS.includes(ends)) throw attributes.wrong('ends', `is not known.${adviceOn(ends, PATH_ENDS)}`);
    const extension = ends === 'flush' ? 0 : width / 2;
    const style = { width, startExtension: extension, endExtension: extension, round: ends === 'round' };
    return this.outliner.outlineOf(attributes.points(points, 2), style);
  }

  private readInstance({ place }: XmlElement, attributes: Attributes): void {
    const { builder } = this;
    const reference = builder.reference(attributes.text('cell'));
    builder.library.referencePlaces[reference] ??= place;
    const magnification = attributes.number('scale', 1);
    if (magnification <= 0) throw attributes.wrong('scale', 'must be more than 0.');
    const pose = { mirror: attributes.flag('mirror'), degrees: attributes.number('rotate', 0), magnification };
    const grid = {
      columns: attributes.count('columns'),
      rows: attributes.count('rows'),
      columnStepX: attributes.length('dx', 0),
      columnStepY: 0,
      rowStepX: 0,
      rowStepY: attributes.length('dy', 0),
    };
    if ((grid.columns > 1 && grid.columnStepX === 0) || (grid.rows > 1 && grid.rowStepY === 0)) {
      builder.warn(
        `the array in line ${place.line} has no dx or dy to step by, so its copies lie on each other. Two are kept.`,
      );
    }
    builder.place(reference, pose, attributes.length('x', 0), attributes.length('y', 0), grid);
  }

  private layerOf(written: string): Layer {
    let layer = this.layers.get(written);
    if (!layer) this.layers.set(written, (layer = this.builder.layerNamed(this.numberPairOf(written))));
    return layer;
  }

  private numberPairOf(written: string): string {
    const pair = /^(\d+)\s*\/\s*(\d+)$/.exec(written);
    if (pair) return `${Number(pair[1])}/${Number(pair[2])}`;
    if (!this.layerNames) return written;
    const names = [...this.layerNames.keys()];
    const alike = names.filter((name) => name.toLowerCase() === written.toLowerCase());
    const known = this.layerNames.get(alike.length === 1 ? alike[0] : written);
    if (known !== undefined) return known;
    const advice = adviceOn(written, names);
    throw new CheckError(
      `the layer ${quoted(written)} is neither a number pair such as 68/20 nor a drawn layer of the deck.${advice}`,
    );
  }
}

export async function read(input: Input, selection: Selection): Promise<Library> {
  const { file } = input.origin;
  do {
    if (Math.max(input.origin.size, input.bytes.length) > MAX_XML_BYTES) {
      throw new CheckError(`the XML is larger than the limit of ${mebibytes(MAX_XML_BYTES)}. Use GDSII or OASIS.`, {
        file,
      });
    }
  } while (await input.advance(0));
  const root = parseXml(decodeText(input.bytes, file), file);
  const builder = new LibraryBuilder(input.origin, 'xml', selection);
  at(root, () => new XmlReader(builder, selection.layerNames).readLayout(root));
  return builder.library;
}

// Small layouts, written in micrometres with the layer names of a deck.
import type { Plan } from '../../src/plan/plan';
import type { Cell, Layout, Shapes } from '../../src/layout/model';

const DBU = 0.001;

type Element =
  | { kind: 'box' | 'polygon'; layer: string; coordinates: number[] }
  | { kind: 'text'; layer: string; text: string; x: number; y: number }
  | { kind: 'cell'; name: string; content: Drawing };

export type Drawing = Element | Drawing[];

/** One layer, or several that get the same shape: "activ psd". Each is a drawn layer's name or a number pair. */
export type Layers = string;

const namesIn = (layers: Layers) => layers.split(' ').filter(Boolean);

export function box(layers: Layers, x1: number, y1: number, x2: number, y2: number): Drawing {
  return namesIn(layers).map((layer) => ({ kind: 'box', layer, coordinates: [x1, y1, x2, y2] }));
}

/** The coordinates are x, y, x, y and so on. */
export function polygon(layers: Layers, ...coordinates: number[]): Drawing {
  return namesIn(layers).map((layer) => ({ kind: 'polygon', layer, coordinates }));
}

/** A frame of that width around the hole x1, y1, x2, y2. */
export function ring(layers: Layers, x1: number, y1: number, x2: number, y2: number, width: number): Drawing {
  return [
    box(layers, x1 - width, y1 - width, x2 + width, y1),
    box(layers, x1 - width, y2, x2 + width, y2 + width),
    box(layers, x1 - width, y1, x1, y2),
    box(layers, x2, y1, x2 + width, y2),
  ];
}

export function text(layer: string, content: string, x: number, y: number): Drawing {
  return { kind: 'text', layer, text: content, x, y };
}

/** A cell of that name, placed once at the origin. */
export function cell(name: string, ...content: Drawing[]): Drawing {
  return { kind: 'cell', name, content };
}

export function repeat(count: number, draw: (index: number) => Drawing): Drawing {
  return Array.from({ length: count }, (_, index) => draw(index));
}

const elementsOf = (drawing: Drawing): Element[] => (Array.isArray(drawing) ? drawing.flatMap(elementsOf) : [drawing]);
const toUnits = (length: number) => Math.round(length / DBU);

function numberPairOf(plan: Plan, layer: string): string {
  if (/^\d+\/\d+$/.test(layer)) return layer;
  const node = plan.nodes[plan.layers.find(({ name }) => name === layer)?.node ?? -1];
  if (node?.op !== 'drawn') throw new Error(`"${layer}" is no drawn layer of ${plan.name}`);
  return node.layer;
}

type Shape = Extract<Element, { coordinates: number[] }>;

function shapesOf(drawn: Shape[]): Shapes {
  const [boxes, polygons] = ['box', 'polygon'].map((kind) =>
    drawn.filter((shape) => shape.kind === kind).map((shape) => shape.coordinates.map(toUnits)),
  );
  const flat = boxes.find(([x1, y1, x2, y2]) => x1 >= x2 || y1 >= y2);
  if (flat) throw new Error(`the box ${flat} has no area`);
  let vertices = 0;
  return {
    boxes: new Int32Array(boxes.flat()),
    points: new Int32Array(polygons.flat()),
    polygonStarts: new Int32Array([0, ...polygons.map((points) => (vertices += points.length / 2))]),
  };
}

/** The top cell is the last. */
export function layoutOf(drawing: Drawing, plan: Plan): Layout {
  const cells: Cell[] = [];

  function byLayer<T extends { layer: string }, U>(elements: T[], convert: (group: T[]) => U): Map<string, U> {
    const pairs = elements.map(({ layer }) => numberPairOf(plan, layer));
    return new Map([...new Set(pairs)].map((pair) => [pair, convert(elements.filter((_, i) => pairs[i] === pair))]));
  }

  function addCell(name: string, content: Drawing): number {
    const elements = elementsOf(content);
    const children = elements.filter((each) => each.kind === 'cell').map((each) => addCell(each.name, each.content));
    const placements = new Int32Array(children.flatMap((child) => [child, 0, 0, 0, 1, 1, 0, 0, 0, 0]));
    const drawn = elements.filter((each) => 'coordinates' in each);
    const texts = elements.filter((each) => each.kind === 'text');
    const shapes = byLayer(drawn, shapesOf);
    const labels = byLayer(texts, (group) => group.map(({ text, x, y }) => ({ text, x: toUnits(x), y: toUnits(y) })));
    return cells.push({ name, kind: 'drawn', shapes, labels, layersInFile: [...shapes.keys()], placements }) - 1;
  }

  const top = addCell('TOP', drawing);
  return { dbu: DBU, format: 'gds', cells, topCells: [top], missingCells: [], warnings: [] };
}

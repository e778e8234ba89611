// What the engine does with layers of any kind.
import { type Bounds, boundsOfPoints, emptyBounds, extend } from '../../geometry/bounds';
import { EdgeSet, NO_EDGES, pickEdges } from '../../geometry/edges/edge-set';
import { movedSegment, segmentBounds } from '../../geometry/lines/segment';
import { type EdgePairs, NO_PAIRS, PAIR_SIZE } from '../../geometry/lists/edge-pairs';
import { movedRings, NO_SHAPES, type ShapeList } from '../../geometry/lists/shape-list';
import { NO_TEXTS, type Texts } from '../../geometry/lists/texts';
import { sortQuads } from '../../geometry/quads/sort-quads';
import { intsFor, trimmed } from '../../geometry/quads/workspace';
import { combine } from '../../geometry/region/merge';
import { movedLine, movedQuads, movedRegion } from '../../geometry/region/move';
import { polygonsOf } from '../../geometry/polygons/polygons';
import { boundsOf, EMPTY_REGION, looseCountOf, Region } from '../../geometry/region/region';
import { Soup } from '../../geometry/region/soup';
import type { Value, ValueKind, Values } from '../model/values';

export interface KindTools<Layer = Value> {
  empty: Layer;
  /** Edges of polygons, and otherwise elements. */
  size(layer: Layer): number;
  /** x1, y1, x2, y2 of each element. */
  boxes(layer: Layer): ArrayLike<number>;
  /** Where that is faster than making all boxes. */
  flag?(layer: Layer, holds: BoxTest): Uint8Array;
  /** The elements whose flag is 1. */
  pick(layer: Layer, flags: Uint8Array): Layer;
  join(layers: Layer[]): Layer;
  /** A copy that shares no array. It takes a layer that has lost its class on the way to another thread, too. */
  moved(layer: Layer, dx: number, dy: number): Layer;
}

function concat<Items extends Int32Array | Uint8Array>(make: new (length: number) => Items, lists: Items[]): Items {
  const all = new make(lists.reduce((sum, { length }) => sum + length, 0));
  lists.reduce((at, list) => (all.set(list, at), at + list.length), 0);
  return all;
}

/** The records of `size` numbers whose flag is not 0. */
function pickRecords(records: Int32Array, size: number, flags: Uint8Array): Int32Array {
  const kept = intsFor(records.length);
  let length = 0;
  for (let at = 0, record = 0; at < records.length; at += size, record++) {
    for (let field = 0; flags[record] !== 0 && field < size; field++) kept[length++] = records[at + field];
  }
  return trimmed(kept, length);
}

const movedPoints = (points: Int32Array, dx: number, dy: number): Int32Array =>
  points.map((value, at) => value + (at & 1 ? dy : dx));

const polygons: KindTools<Region> = {
  empty: EMPTY_REGION,
  size: (region) => (region.flat.length >> 2) + looseCountOf(region),
  boxes: (region) => polygonsOf(region).boxes,
  pick: (region, flags) => polygonsOf(region).select(flags),
  join: (regions) => {
    if (regions.length === 2) return combine(regions[0], regions[1], 'or');
    const soup = new Soup();
    for (const region of regions) soup.addRegion(region);
    return soup.merged();
  },
  moved: movedRegion,
};

function edgeBoxes({ horizontal: h, vertical: v, loose }: EdgeSet): Float64Array {
  const boxes = new Float64Array(h.length + v.length + 4 * loose.length);
  for (let at = 0; at < h.length; at += 4) {
    boxes[at] = h[at + 1];
    boxes[at + 2] = h[at + 2];
    boxes[at + 1] = boxes[at + 3] = h[at];
  }
  for (let at = 0, to = h.length; at < v.length; at += 4, to += 4) {
    boxes[to + 1] = v[at + 1];
    boxes[to + 3] = v[at + 2];
    boxes[to] = boxes[to + 2] = v[at];
  }
  loose.map(segmentBounds).forEach(({ x1, y1, x2, y2 }, i) => boxes.set([x1, y1, x2, y2], h.length + v.length + 4 * i));
  return boxes;
}

function flagEdges({ horizontal: h, vertical: v, loose }: EdgeSet, holds: BoxTest): Uint8Array {
  const flags = new Uint8Array(((h.length + v.length) >> 2) + loose.length);
  let edge = 0;
  for (let at = 0; at < h.length; at += 4) flags[edge++] = holds(h[at + 1], h[at], h[at + 2], h[at]) ? 1 : 0;
  for (let at = 0; at < v.length; at += 4) flags[edge++] = holds(v[at], v[at + 1], v[at], v[at + 2]) ? 1 : 0;
  for (const { x1, y1, x2, y2 } of loose.map(segmentBounds)) flags[edge++] = holds(x1, y1, x2, y2) ? 1 : 0;
  return flags;
}

const edges: KindTools<EdgeSet> = {
  empty: NO_EDGES,
  size: ({ horizontal, vertical, loose }) => ((horizontal.length + vertical.length) >> 2) + loose.length,
  boxes: edgeBoxes,
  flag: flagEdges,
  pick: (set, flags) => pickEdges(set, flags),
  join: (sets) => {
    const all = (axis: 'horizontal' | 'vertical'): Int32Array =>
      sortQuads(
        concat(
          Int32Array,
          sets.map((set) => set[axis]),
        ),
        2,
      );
    return new EdgeSet(
      all('horizontal'),
      all('vertical'),
      sets.flatMap(({ loose }) => loose),
    );
  },
  moved: ({ horizontal, vertical, loose }, dx, dy) =>
    new EdgeSet(
      movedQuads(horizontal, dy, dx),
      movedQuads(vertical, dx, dy),
      loose.map((edge) => ({ ...movedSegment(edge, dx, dy), line: edge.line && movedLine(edge.line, dx, dy) })),
    ),
};

function pairBoxes({ coordinates: c }: EdgePairs): Int32Array {
  const boxes = intsFor(c.length / 2);
  for (let at = 0, to = 0; at < c.length; at += PAIR_SIZE, to += 4) {
    boxes[to] = Math.min(c[at], c[at + 2], c[at + 4], c[at + 6]);
    boxes[to + 1] = Math.min(c[at + 1], c[at + 3], c[at + 5], c[at + 7]);
    boxes[to + 2] = Math.max(c[at], c[at + 2], c[at + 4], c[at + 6]);
    boxes[to + 3] = Math.max(c[at + 1], c[at + 3], c[at + 5], c[at + 7]);
  }
  return boxes;
}

const edgePairs: KindTools<EdgePairs> = {
  empty: NO_PAIRS,
  size: ({ symmetric }) => symmetric.length,
  boxes: pairBoxes,
  pick: ({ coordinates, symmetric }, flags) => ({
    coordinates: pickRecords(coordinates, PAIR_SIZE, flags),
    symmetric: symmetric.filter((_, pair) => flags[pair] !== 0),
  }),
  join: (lists) => ({
    coordinates: concat(
      Int32Array,
      lists.map(({ coordinates }) => coordinates),
    ),
    symmetric: concat(
      Uint8Array,
      lists.map(({ symmetric }) => symmetric),
    ),
  }),
  moved: ({ coordinates, symmetric }, dx, dy) => ({
    coordinates: movedPoints(coordinates, dx, dy),
    symmetric: symmetric.slice(),
  }),
};

const shapes: KindTools<ShapeList> = {
  empty: NO_SHAPES,
  size: (list) => list.polygons.length,
  boxes: (list) =>
    list.polygons.map(([outline]) => boundsOfPoints(outline)).flatMap(({ x1, y1, x2, y2 }) => [x1, y1, x2, y2]),
  pick: (list, flags) => ({
    polygons: list.polygons.filter((_, i) => flags[i] !== 0),
    properties: list.properties?.filter((_, i) => flags[i] !== 0),
  }),
  join: (lists) => ({
    polygons: lists.flatMap((list) => list.polygons),
    properties: lists.some((list) => list.properties)
      ? lists.flatMap((list) => list.properties ?? list.polygons.map(() => 0))
      : undefined,
  }),
  moved: (list, dx, dy) => ({
    polygons: list.polygons.map((rings) => movedRings(rings, dx, dy)),
    properties: list.properties,
  }),
};

const texts: KindTools<Texts> = {
  empty: NO_TEXTS,
  size: ({ strings }) => strings.length,
  boxes: ({ points }) => Int32Array.from({ length: 2 * points.length }, (_, at) => points[2 * (at >> 2) + (at & 1)]),
  pick: ({ strings, points }, flags) => ({
    strings: strings.filter((_, i) => flags[i] !== 0),
    points: pickRecords(points, 2, flags),
  }),
  join: (lists) => ({
    strings: lists.flatMap(({ strings }) => strings),
    points: concat(
      Int32Array,
      lists.map(({ points }) => points),
    ),
  }),
  moved: ({ strings, points }, dx, dy) => ({ strings, points: movedPoints(points, dx, dy) }),
};

const TOOLS: { [Kind in ValueKind]: KindTools<Values[Kind]> } = { polygons, shapes, edges, edgePairs, texts };

export const toolsFor = (kind: ValueKind): KindTools => TOOLS[kind] as KindTools;

export const isEmptyLayer = (kind: ValueKind, layer: unknown): boolean => toolsFor(kind).size(layer as Value) === 0;

export function joinLayers(kind: ValueKind, layers: Value[]): Value {
  const filled = layers.filter((layer) => !isEmptyLayer(kind, layer));
  return filled.length > 1 ? toolsFor(kind).join(filled) : (filled[0] ?? toolsFor(kind).empty);
}

export type BoxTest = (x1: number, y1: number, x2: number, y2: number) => boolean;

export function flagByBox(kind: ValueKind, layer: Value, holds: BoxTest): Uint8Array {
  const tools = toolsFor(kind);
  if (tools.flag) return tools.flag(layer, holds);
  const boxes = tools.boxes(layer);
  const flags = new Uint8Array(boxes.length >> 2);
  for (let at = 0; at < boxes.length; at += 4)
    if (holds(boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3])) flags[at >> 2] = 1;
  return flags;
}

export function pickByBox(kind: ValueKind, layer: Value, holds: BoxTest): Value {
  if (isEmptyLayer(kind, layer)) return layer;
  const flags = flagByBox(kind, layer, holds);
  return flags.includes(0) ? toolsFor(kind).pick(layer, flags) : layer;
}

export const touching =
  (window: Bounds): BoxTest =>
  (x1, y1, x2, y2) =>
    x1 <= window.x2 && y1 <= window.y2 && x2 >= window.x1 && y2 >= window.y1;

export function boundsOfLayer(kind: ValueKind, layer: Value): Bounds {
  if (kind === 'polygons') return boundsOf(layer as Region);
  const [boxes, bounds] = [toolsFor(kind).boxes(layer), emptyBounds()];
  for (let at = 0; at < boxes.length; at += 4) extend(bounds, boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]);
  return bounds;
}

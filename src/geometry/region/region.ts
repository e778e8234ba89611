import { type Bounds, emptyBounds, extend } from '../bounds';
import { xRangeOf } from '../quads/columns';
import { heightAt, levelLine, type Span } from '../lines/line';
import {
  areaOfRecord,
  bottomOfRecord,
  NO_SPANS,
  recordsOfSpans,
  SPAN_SIZE,
  spanAt,
  spansOf,
  topOfRecord,
  X1,
  X2,
} from '../lines/span-list';

/**
 * A merged set of polygons, given by the edges that are not vertical; the vertical ones follow from them. Edges are
 * sorted and as long as they can be, so equal sets have equal edges. Edge numbers count `flat` first, then `loose`.
 */
export class Region {
  constructor(
    /** y, x1, x2, sign of each horizontal edge between grid points. The sign is 1 with the material above, else -1. */
    readonly flat: Int32Array,
    /** Slanted edges, and horizontal ones that end where a slanted one crosses off the grid. */
    readonly loose: readonly Span[] = [],
  ) {}

  get edgeCount(): number {
    return (this.flat.length >> 2) + looseCountOf(this);
  }

  get isEmpty(): boolean {
    return this.edgeCount === 0;
  }

  span(edge: number): Span {
    const at = 4 * edge;
    return at < this.flat.length ? flatSpan(this.flat, at) : this.loose[edge - (this.flat.length >> 2)];
  }
}

/** Makes objects of its loose edges only when they are asked for. On curves they would take a third of the time. */
class RecordRegion extends Region {
  readonly #records: Float64Array;
  #spans?: Span[];

  /** An own property, so that a copy of the region's fields has it. */
  static readonly #LOOSE = {
    enumerable: true,
    get(this: RecordRegion): Span[] {
      return (this.#spans ??= spansOf(this.#records));
    },
  };

  constructor(flat: Int32Array, records: Float64Array) {
    super(flat);
    this.#records = records;
    Object.defineProperty(this, 'loose', RecordRegion.#LOOSE);
  }

  get records(): Float64Array {
    return this.#records;
  }

  override span(edge: number): Span {
    const place = edge - (this.flat.length >> 2);
    return place < 0
      ? flatSpan(this.flat, 4 * edge)
      : (this.#spans?.[place] ?? spanAt(this.#records, SPAN_SIZE * place));
  }
}

/** Of edges in a region's order, with the loose ones as a `SpanList` holds them. */
export function regionOfRecords(flat: Int32Array, records: Float64Array): Region {
  return records.length === 0 ? new Region(flat) : new RecordRegion(flat, records);
}

const convertedRecords = remembered(recordsOfSpans);

/** The loose edges. They must not be changed. */
export function recordsOf(region: Region): Float64Array {
  if (region instanceof RecordRegion) return region.records;
  return region.loose.length === 0 ? NO_SPANS : convertedRecords(region.loose);
}

/** Unlike `loose.length`, it makes no objects. */
export function looseCountOf(layer: { loose: readonly unknown[] }): number {
  return layer instanceof RecordRegion ? layer.records.length / SPAN_SIZE : layer.loose.length;
}

export const EMPTY_REGION = new Region(new Int32Array(0));

export function boxRegion({ x1, y1, x2, y2 }: Bounds): Region {
  return x1 < x2 && y1 < y2 ? new Region(Int32Array.of(y1, x1, x2, 1, y2, x1, x2, -1)) : EMPTY_REGION;
}

export function flatSpan(flat: Int32Array, at: number): Span {
  return { line: levelLine(flat[at]), x1: flat[at + 1], x2: flat[at + 2], sign: flat[at + 3] };
}

export function spanBounds({ line, x1, x2 }: Span): Bounds {
  const left = heightAt(line, x1);
  const right = heightAt(line, x2);
  return { x1, y1: Math.min(left, right), x2, y2: Math.max(left, right) };
}

export function areaOf(region: Region): number {
  const [flat, records] = [region.flat, recordsOf(region)];
  let area = 0;
  for (let at = 0; at < flat.length; at += 4) area -= flat[at + 3] * (flat[at + 2] - flat[at + 1]) * flat[at];
  for (let at = 0; at < records.length; at += SPAN_SIZE) area += areaOfRecord(records, at);
  return area;
}

/** Makes a function compute its result once for each object. */
export function remembered<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as Value;
  };
}

export const boundsOf = remembered((region: Region): Bounds => {
  const [flat, records] = [region.flat, recordsOf(region)];
  const bounds = emptyBounds();
  if (flat.length > 0) {
    const [left, right] = xRangeOf(flat);
    extend(bounds, left, flat[0], right, flat[flat.length - 4]);
  }
  for (let at = 0; at < records.length; at += SPAN_SIZE) {
    extend(bounds, records[at + X1], bottomOfRecord(records, at), records[at + X2], topOfRecord(records, at));
  }
  return bounds;
});

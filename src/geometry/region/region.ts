import { type Bounds, emptyBounds, extend } from '../bounds';
import { xRangeOf } from '../quads/columns';
import { heightAt, levelLine, type Span } from '../lines/line';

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
    return (this.flat.length >> 2) + this.loose.length;
  }

  get isEmpty(): boolean {
    return this.edgeCount === 0;
  }

  span(edge: number): Span {
    const at = 4 * edge;
    return at < this.flat.length ? flatSpan(this.flat, at) : this.loose[edge - (this.flat.length >> 2)];
  }
}

export const EMPTY_REGION = new Region(new Int32Array(0));

export function boxRegion({ x1, y1, x2, y2 }: Bounds): Region {
  return x1 < x2 && y1 < y2 ? new Region(Int32Array.of(y1, x1, x2, 1, y2, x1, x2, -1)) : EMPTY_REGION;
}

export function flatSpan(flat: Int32Array, at: number): Span {
  return { line: levelLine(flat[at]), x1: flat[at + 1], x2: flat[at + 2], sign: flat[at + 3] };
}

export function flatSpans(flat: Int32Array): Span[] {
  return Array.from({ length: flat.length >> 2 }, (_, edge) => flatSpan(flat, 4 * edge));
}

export function spanBounds({ line, x1, x2 }: Span): Bounds {
  const [left, right] = [heightAt(line, x1), heightAt(line, x2)];
  return { x1, y1: Math.min(left, right), x2, y2: Math.max(left, right) };
}

/** A span's share in the area of its polygon. */
export function spanArea({ line, x1, x2, sign }: Span): number {
  return -sign * (x2 - x1) * heightAt(line, (x1 + x2) / 2);
}

export function areaOf({ flat, loose }: Region): number {
  let area = 0;
  for (let at = 0; at < flat.length; at += 4) area -= flat[at + 3] * (flat[at + 2] - flat[at + 1]) * flat[at];
  return loose.reduce((sum, span) => sum + spanArea(span), area);
}

/** Makes a function compute its result once for each object. */
export function remembered<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as Value;
  };
}

export const boundsOf = remembered(({ flat, loose }: Region): Bounds => {
  const bounds = emptyBounds();
  if (flat.length > 0) {
    const [left, right] = xRangeOf(flat);
    extend(bounds, left, flat[0], right, flat[flat.length - 4]);
  }
  for (const { line, x1, x2 } of loose) {
    const left = heightAt(line, x1);
    const right = heightAt(line, x2);
    extend(bounds, x1, Math.min(left, right), x2, Math.max(left, right));
  }
  return bounds;
});

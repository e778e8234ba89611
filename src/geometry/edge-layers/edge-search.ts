import { BoxIndex } from '../box-index';
import type { EdgeSet } from '../edges/edge-set';
import { QuadList } from '../quads/quad-list';
import { remembered } from '../region/region';
import { type Bands, bandsOf, Found } from './bands';
import { type Edge, meets } from './grid-lines';

export type VisitPair = (first: number, second: number) => void;

const looseIndexOf = remembered(({ loose }: EdgeSet): BoxIndex => {
  const boxes = new QuadList(loose.length);
  const { floor, ceil, min, max } = Math;
  for (const { x1, y1, x2, y2 } of loose) {
    boxes.push(floor(min(x1, x2)), floor(min(y1, y2)), ceil(max(x1, x2)), ceil(max(y1, y2)));
  }
  return new BoxIndex(boxes.view());
});

/** Finds the edges whose box touches a window. Each index is built when it is first needed. */
export class EdgeSearch {
  readonly found = new Found();
  private horizontal?: Bands;
  private vertical?: Bands;

  constructor(readonly edges: EdgeSet) {}

  within(x1: number, y1: number, x2: number, y2: number): Found {
    this.found.count = 0;
    this.addHorizontal(x1, y1, x2, y2);
    this.addVertical(x1, y1, x2, y2);
    this.addLoose(x1, y1, x2, y2);
    return this.found;
  }

  around({ x1, y1, x2, y2 }: Edge, reach = 0): Found {
    const { min, max } = Math;
    return this.within(min(x1, x2) - reach, min(y1, y2) - reach, max(x1, x2) + reach, max(y1, y2) + reach);
  }

  /** The same, less the upright edges that stay clear of its line. The box of a long diagonal holds far more. */
  along(edge: Edge, reach: number): Found {
    const found = this.around(edge, reach);
    const { horizontal: h, vertical: v, gridCount } = this.edges;
    const { x1, y1 } = edge;
    const [dx, dy] = [edge.x2 - x1, edge.y2 - y1];
    const clear = (Math.SQRT2 * reach + 2) * Math.hypot(dx, dy);
    let kept = 0;
    for (let i = 0; i < found.count; i++) {
      const item = found.items[i];
      const at = 4 * item < h.length ? 4 * item : 4 * item - h.length;
      let start = 0;
      let end = 0;
      if (4 * item < h.length) {
        start = dx * (h[at] - y1) - dy * (h[at + 1] - x1);
        end = start - dy * (h[at + 2] - h[at + 1]);
      } else if (item < gridCount) {
        start = dx * (v[at + 1] - y1) - dy * (v[at] - x1);
        end = start + dx * (v[at + 2] - v[at + 1]);
      }
      if (Math.min(start, end) <= clear && Math.max(start, end) >= -clear) found.items[kept++] = item;
    }
    found.count = kept;
    return found;
  }

  addHorizontal(x1: number, y1: number, x2: number, y2: number): void {
    const { horizontal } = this.edges;
    if (horizontal.length > 0) (this.horizontal ??= bandsOf(horizontal)).search(y1, y2, x1, x2, 0, this.found);
  }

  addVertical(x1: number, y1: number, x2: number, y2: number): void {
    const { horizontal, vertical } = this.edges;
    if (vertical.length === 0) return;
    (this.vertical ??= bandsOf(vertical)).search(x1, x2, y1, y2, horizontal.length >> 2, this.found);
  }

  addLoose(x1: number, y1: number, x2: number, y2: number): void {
    const { edges } = this;
    if (edges.loose.length === 0) return;
    for (const edge of looseIndexOf(edges).search({ x1, y1, x2, y2 })) this.found.add(edges.gridCount + edge);
  }
}

/** Visits, by their places in the lists, each horizontal and vertical edge whose boxes are at most `reach` apart. */
export function forEachAcross(first: Int32Array, second: Int32Array, reach: number, visit: VisitPair): void {
  if (first.length === 0 || second.length === 0) return;
  const isTurned = first.length > second.length;
  const [few, bands] = isTurned ? [second, bandsOf(first)] : [first, bandsOf(second)];
  bands.forEachAcross(few, reach, isTurned ? (b, a): void => visit(a, b) : visit);
}

/** Visits, by their places in the sorted lists, the edges that lie on one line and share a point. */
export function forEachInLine(first: Int32Array, second: Int32Array, visit: VisitPair): void {
  for (let i = 0, j = 0; i < first.length && j < second.length;) {
    const order = first[i] - second[j] || first[i + 1] - second[j + 1];
    if (order <= 0) {
      for (let at = j; at < second.length && second[at] === first[i] && second[at + 1] <= first[i + 2]; at += 4) {
        visit(i >> 2, at >> 2);
      }
      i += 4;
    } else {
      for (let at = i; at < first.length && first[at] === second[j] && first[at + 1] <= second[j + 2]; at += 4) {
        visit(at >> 2, j >> 2);
      }
      j += 4;
    }
  }
}

/**
 * Visits the pairs with a loose edge that may come within `reach` of each other along both axes. Within one set, each
 * comes once.
 */
export function forEachWithLoose(first: EdgeSet, second: EdgeSet | undefined, reach: number, visit: VisitPair): void {
  const [own, others] = [new EdgeSearch(first), new EdgeSearch(second ?? first)];
  first.loose.forEach((edge, place) => {
    const a = first.gridCount + place;
    const { items, count } = others.along(edge, reach);
    for (let i = 0; i < count; i++) if (second || items[i] < a) visit(a, items[i]);
  });
  second?.loose.forEach((edge, place) => {
    const { items, count } = own.along(edge, reach);
    for (let i = 0; i < count; i++) if (items[i] < first.gridCount) visit(items[i], second.gridCount + place);
  });
}

/** Visits, by their numbers, each edge of one set and edge of another that share a point. */
export function forEachMeeting(first: EdgeSet, second: EdgeSet, visit: VisitPair): void {
  const [baseA, baseB] = [first.horizontal.length >> 2, second.horizontal.length >> 2];
  forEachInLine(first.horizontal, second.horizontal, visit);
  forEachInLine(first.vertical, second.vertical, (a, b) => visit(baseA + a, baseB + b));
  forEachAcross(first.horizontal, second.vertical, 0, (a, b) => visit(a, baseB + b));
  forEachAcross(first.vertical, second.horizontal, 0, (a, b) => visit(baseA + a, b));
  forEachWithLoose(first, second, 0, (a, b) => {
    if (meets(first.segment(a), second.segment(b))) visit(a, b);
  });
}

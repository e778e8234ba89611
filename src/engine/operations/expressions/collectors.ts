import { EdgeSet } from '../../../geometry/edges/edge-set';
import { movedSegment, type Segment } from '../../../geometry/lines/segment';
import type { EdgePairs } from '../../../geometry/lists/edge-pairs';
import { movedRings, type Rings, type ShapeList } from '../../../geometry/lists/shape-list';
import { QuadList } from '../../../geometry/quads/quad-list';
import { sortQuads } from '../../../geometry/quads/sort-quads';
import type { Value } from '../../model/values';

/** Gathers small results, each moved to its place. */
export interface Collector<Part extends Value = Value> {
  add(part: Part, x: number, y: number, property: number | undefined): void;
  finish(): Part;
}

class ShapeCollector implements Collector<ShapeList> {
  private readonly polygons: Rings[] = [];
  private properties?: number[];

  add({ polygons }: ShapeList, x: number, y: number, property: number | undefined): void {
    for (const rings of polygons) {
      this.polygons.push(movedRings(rings, x, y));
      if (property !== undefined) (this.properties ??= []).push(property);
    }
  }

  finish(): ShapeList {
    return { polygons: this.polygons, properties: this.properties };
  }
}

class EdgeCollector implements Collector<EdgeSet> {
  private readonly horizontal = new QuadList();
  private readonly vertical = new QuadList();
  private readonly loose: Segment[] = [];

  add({ horizontal: h, vertical: v, loose }: EdgeSet, x: number, y: number): void {
    for (let at = 0; at < h.length; at += 4) this.horizontal.push(h[at] + y, h[at + 1] + x, h[at + 2] + x, h[at + 3]);
    for (let at = 0; at < v.length; at += 4) this.vertical.push(v[at] + x, v[at + 1] + y, v[at + 2] + y, v[at + 3]);
    for (const edge of loose) this.loose.push(movedSegment(edge, x, y));
  }

  finish(): EdgeSet {
    return new EdgeSet(sortQuads(this.horizontal.take(), 2), sortQuads(this.vertical.take(), 2), this.loose);
  }
}

class PairCollector implements Collector<EdgePairs> {
  private readonly edges = new QuadList();
  private readonly symmetric: number[] = [];

  add({ coordinates: c, symmetric }: EdgePairs, x: number, y: number): void {
    for (let at = 0; at < c.length; at += 4) this.edges.push(c[at] + x, c[at + 1] + y, c[at + 2] + x, c[at + 3] + y);
    for (const flag of symmetric) this.symmetric.push(flag);
  }

  finish(): EdgePairs {
    return { coordinates: this.edges.take(), symmetric: Uint8Array.from(this.symmetric) };
  }
}

const COLLECTORS = { shapes: ShapeCollector, edges: EdgeCollector, edgePairs: PairCollector };

export const collectorOf = (kind: keyof typeof COLLECTORS): Collector => new COLLECTORS[kind]();

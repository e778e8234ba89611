import type { KindTable, NodeId, Range } from './kinds';

/** What an edge must be like. A length is rounded to database units first. */
export type EdgeTest =
  | { length: Range }
  /** Any of these, in degrees against the x axis: above -90, up to 90. With `absolute`, the sign is dropped. */
  | { angles: Range[]; absolute?: boolean };

/** Merged, or each by itself. */
export type AreaKind = 'polygons' | 'shapes';

/** The layers of edges in KLayout's scripts. Their ends are grid points. "Start" and "end" are meant as KLayout runs. */
export type EdgeNode =
  /** The edges of polygons or shapes. */
  | { op: 'outline'; inputs: [NodeId] }
  /** Edges that run the same way are joined, and those that run against each other cancel. */
  | { op: 'mergeEdges'; inputs: [NodeId] }
  /** Of merged edges. */
  | { op: 'combineEdges'; inputs: [NodeId, NodeId]; mode: 'and' | 'not' | 'intersections' }
  /**
   * The stretches on one side of polygons; with `outline`, also those that run along their outline. Where that counts
   * as outside, a third input may hold the polygons' shapes: their seams then do too, but for horizontal ones.
   */
  | {
      op: 'cutEdges';
      inputs: [NodeId, NodeId] | [NodeId, NodeId, NodeId];
      keep: 'inside' | 'outside';
      outline: boolean;
    }
  | { op: 'filterEdges'; inputs: [NodeId]; test: EdgeTest; invert: boolean }
  | ({ op: 'relatedEdges'; relation: 'touching' | 'inside' | 'outside' | 'equal' } & Related)
  /** The edges that meet two or more of the others. Unlike a count of `relatedEdges`, it takes these as they are. */
  | { op: 'edgesMeetingTwo'; inputs: [NodeId, NodeId] }
  /** A part of each edge, as long as `length` or that fraction of the edge, whichever is more. */
  | { op: 'edgeSegments'; inputs: [NodeId]; place: 'start' | 'center' | 'end'; length: number; fraction: number }
  /** A strip along each edge, or with `joined` along each chain of edges. */
  | {
      op: 'edgeStrips';
      inputs: [NodeId];
      kind: AreaKind;
      begin: number;
      end: number;
      outward: number;
      inward: number;
      joined?: boolean;
    }
  | { op: 'edgeBoxes'; inputs: [NodeId]; kind: AreaKind; dx: number; dy: number };

/** Selects whole elements by how they lie to edges, polygons or shapes. */
export interface Related {
  inputs: [NodeId, NodeId];
  /** How many of the others an element must touch. By default, one or more. */
  count?: Range;
  /** Parts of the other layer that meet only at a corner are several polygons. */
  othersApart?: boolean;
  invert: boolean;
}

export const EDGE_KINDS: KindTable<EdgeNode> = {
  outline: 'edges',
  mergeEdges: 'edges',
  combineEdges: 'edges',
  cutEdges: 'edges',
  filterEdges: 'edges',
  relatedEdges: 'edges',
  edgesMeetingTwo: 'edges',
  edgeSegments: 'edges',
  edgeStrips: ({ kind }) => kind,
  edgeBoxes: ({ kind }) => kind,
};

import type { AreaKind, EdgeTest, Related } from './edges';
import type { KindTable, NodeId, Range } from './kinds';

/** One of KLayout's distance checks, on polygons, shapes or edges. An option that is absent has KLayout's default. */
export interface DistanceCheck {
  relation: 'width' | 'space' | 'notch' | 'isolated' | 'separation' | 'overlap' | 'enclosing' | 'enclosed';
  /** Edges that are closer make a pair. */
  limit: number;
  metric?: 'square' | 'projection';
  /** Edges that enclose this many degrees, or more, make no pair. */
  angleLimit?: number;
  /** How far one edge must lie across from the other. */
  projection?: Pick<Range, 'min' | 'below'>;
  wholeEdges?: boolean;
  transparent?: boolean;
  /** When edges on one line make a pair. By default, when they touch. */
  zeroDistance?: 'never' | 'overlapping' | 'collinearTouching' | 'always';
  opposite?: 'only' | 'not';
  /** The sides of a rectangle on which errors are allowed. */
  rectangleSides?: ('one' | 'twoConnected' | 'twoOpposite' | 'three' | 'four')[];
  /**
   * For a check of one input, whose pairs are to be taken apart. Those whose order is an accident in KLayout come out
   * symmetric: all, or with `known`, which is for pairs within a polygon, only a few.
   */
  order?: 'known' | 'unknown';
  /** Parts of the first input that meet only at a corner are several polygons. */
  apart?: boolean;
}

export type PairTest =
  /** One of the edges, or both, must pass the test, or with `invert` fail it. */
  | { edges: EdgeTest; both: boolean }
  | { distance: Range }
  | { area: Range }
  /** From 0 for parallel edges to 90. */
  | { internalAngle: Range };

/** KLayout's edge pairs, and what is made of them. */
export type PairNode =
  | ({ op: 'distanceCheck'; inputs: [NodeId] | [NodeId, NodeId] } & DistanceCheck)
  | { op: 'filterPairs'; inputs: [NodeId]; test: PairTest; invert: boolean }
  | ({ op: 'relatedPairs'; relation: 'touching' | 'inside' | 'outside' } & Related)
  /** A symmetric pair has no first edge. It ends the run with the words `refusal`, or without them gives both edges. */
  | { op: 'pairSides'; inputs: [NodeId]; side: 'first' | 'second' | 'both'; refusal?: string }
  | { op: 'pairAreas'; inputs: [NodeId]; kind: AreaKind; enlargement: number }
  | { op: 'pairBoxes'; inputs: [NodeId]; kind: AreaKind; dx: number; dy: number };

export const PAIR_KINDS: KindTable<PairNode> = {
  distanceCheck: 'edgePairs',
  filterPairs: 'edgePairs',
  relatedPairs: 'edgePairs',
  pairSides: 'edges',
  pairAreas: ({ kind }) => kind,
  pairBoxes: ({ kind }) => kind,
};

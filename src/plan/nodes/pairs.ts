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
   * Within a polygon no larger than this, the first edge of a pair is the one that KLayout's way round it meets first.
   * Elsewhere it is the upper or the left one.
   */
  orderedWithin?: number;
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
  | { op: 'pairSides'; inputs: [NodeId]; side: 'first' | 'second' | 'both' }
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

export type Relation = 'width' | 'space' | 'notch' | 'isolated' | 'separation' | 'overlap' | 'enclosing' | 'enclosed';

/** When edges on one line, or an edge that ends on the other's line, are at a distance of zero and not just beside it. */
export type ZeroDistance = 'never' | 'overlapping' | 'collinearTouching' | 'touching' | 'always';

/** A distance check as KLayout means it. Lengths are whole database units. */
export interface DistanceRule {
  relation: Relation;
  /** Edges that are closer make a pair. */
  limit: number;
  metric: 'euclidean' | 'square' | 'projection';
  /** Edges that enclose this many degrees, or more, make none. */
  angleLimit: number;
  /** How far one edge must lie across from the other: at least the first, and less than the second. */
  minProjection: number;
  maxProjection: number;
  wholeEdges: boolean;
  /** An edge that lies across all of a pair does away with it. Only for polygons. */
  shielded: boolean;
  zeroDistance: ZeroDistance;
}

export const DEFAULT_OPTIONS: Omit<DistanceRule, 'relation' | 'limit'> = {
  metric: 'euclidean',
  angleLimit: 90,
  minProjection: 0,
  maxProjection: Infinity,
  wholeEdges: false,
  shielded: true,
  zeroDistance: 'touching',
};

/** For the first and the second edge: 1 where the distance is measured into its material, -1 where away from it. */
export const MEASURED_SIDES: Record<Relation, [number, number]> = {
  width: [1, 1],
  overlap: [1, 1],
  space: [-1, -1],
  notch: [-1, -1],
  isolated: [-1, -1],
  separation: [-1, -1],
  enclosing: [1, -1],
  enclosed: [-1, 1],
};

/** Whether edges that enclose an angle with this cosine are checked. It is 1 for those that run against each other. */
export const allowsAngle = ({ angleLimit }: DistanceRule, cosine: number): boolean =>
  angleLimit === 90 ? cosine > 0 : cosine >= Math.cos((angleLimit * Math.PI) / 180) + 1e-10;

export const limitsProjection = (rule: DistanceRule): boolean =>
  rule.minProjection > 0 || rule.maxProjection < Infinity;

export const allowsProjection = (rule: DistanceRule, length: number): boolean =>
  length >= rule.minProjection && length < rule.maxProjection;

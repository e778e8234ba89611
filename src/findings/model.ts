import type { Box, Marker, Profile, Statement } from '../engine/result';

export type { Box, Edge, Marker, Profile, Progress } from '../engine/result';

/** What the engine finds. Lengths are micrometres, in the top cell's coordinates unless said otherwise. */
export interface Findings {
  /** One for each rule that was given, in the deck's order. */
  rules: RuleOutcome[];
  /** By rule, then in Z order. The same list for any number of threads and strips. */
  list: ViolationList;
  /** The same as an array, which is made when it is first read. */
  violations: Violation[];
  /** The placements that violations refer to. The first is the top cell; a parent comes before its children. */
  placements: Placement[];
  /** The extent of the top cell's shapes on the layers that were read. */
  bbox: Box;
  /** Shapes on the rules' layers, each placement counted. */
  shapeCount: number;
  profile: Profile;
}

/**
 * Violations in their order, of which there may be millions. `at` and the iterator make a new object each time, with
 * words and cells, so whoever goes through all of them keeps none.
 */
export interface ViolationList<Item extends Violation = Violation> extends Iterable<Item> {
  readonly length: number;
  at(index: number): Item;
  /** These two cost next to nothing. */
  ruleAt(index: number): string;
  bboxAt(index: number): Box;
}

export interface RuleOutcome {
  id: string;
  /** `empty`: the layout has no shapes that could break the rule. */
  status: 'ran' | 'empty';
  violations: number;
  /** Density rules only: the share covered in each window, in per cent. */
  windows?: { bbox: Box; value: number }[];
}

export interface Violation extends Statement {
  rule: string;
  severity: 'error' | 'warning';
  bbox: Box;
  marker: Marker;
  /**
   * A script's rules only: a digest of what lies behind the marker. With a measure, that is the kind of check and its
   * layers. Without, it is all that the rule reads there. It does not change when all of that moves or turns.
   */
  evidence?: string;
  /**
   * The drawn shapes that make it. An edge pair starts with the shapes at its two edges, in the marker's order. Apart
   * from that, the owner's own shapes come first.
   */
  sides: Side[];
  /** The lowest placement that has the violation by itself. Its cell has to change: a shape, or how it places others. */
  owner: Owner;
  /**
   * Rules on nets only: the net's label, if it has one, and its shapes as boxes. Between two nets, `otherName` is the
   * second's label, and the boxes are those of both near the marker.
   */
  net?: { name?: string; otherName?: string; boxes: Box[] };
}

export interface Side {
  /** The drawn layer, as a number pair. */
  layer: string;
  cell: string;
  /** Index into `placements`; its chain of parents is the placement path. */
  placement: number;
  /** Of a shape in an XML layout. */
  name?: string;
  file?: string;
  line?: number;
  /** Set on a shape that takes part without being the one that is named for an edge of the marker. */
  contributes?: true;
}

export interface Owner {
  cell: string;
  placement: number;
  /** The violation's bbox in that cell's own coordinates: the same for every placement of one fault. */
  bbox: Box;
}

/** One placed copy of a cell: mirrored in the x axis, turned, then moved to (x, y) in its parent. */
export interface Placement {
  cell: string;
  /** Index into `placements`; absent for the top cell. */
  parent?: number;
  x: number;
  y: number;
  rotate: 0 | 90 | 180 | 270;
  mirror: boolean;
}

/** A cell that has placements without a violation. */
export interface Copies {
  cell: string;
  /** The hashes of its places in its parents, in base64. Absent where there are too many to keep. */
  places?: string;
}

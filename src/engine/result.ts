/** What the engine finds. Lengths are micrometres, in the top cell's coordinates unless said otherwise. */
export interface Findings {
  /** One for each rule that was given, in the deck's order. */
  rules: RuleOutcome[];
  /** By rule, then in Z order. The same list for any number of threads and strips. */
  violations: Violation[];
  /** The placements that violations refer to. The first is the top cell; a parent comes before its children. */
  placements: Placement[];
  /** The extent of the top cell's shapes on the layers that were read. */
  bbox: Box;
  /** Shapes on the rules' layers, each placement counted. */
  shapeCount: number;
  profile: Profile;
}

/** x1, y1, x2, y2 */
export type Box = [number, number, number, number];

/** x1, y1, x2, y2, with the layer's material on the left. */
export type Edge = [number, number, number, number];

export interface RuleOutcome {
  id: string;
  /** `empty`: the layout has no shapes that could break the rule. */
  status: 'ran' | 'empty';
  violations: number;
  /** Density rules only: the share covered in each window, in per cent. */
  windows?: { bbox: Box; value: number }[];
}

export type Marker =
  /** The parts of two edges that are too close, and the shortest way between them. */
  | { kind: 'edgePair'; first: Edge; second: Edge; way: Edge }
  | { kind: 'edge'; edge: Edge }
  | { kind: 'point'; x: number; y: number }
  /** Each ring is x, y, x, y and so on, not closed. Outlines run counter-clockwise, holes clockwise. */
  | { kind: 'polygon'; rings: number[][] };

export interface Violation {
  rule: string;
  severity: 'error' | 'warning';
  /** One sentence that says what is wrong here. It names no place. */
  message: string;
  bbox: Box;
  /** Absent where the check measures nothing. */
  measured?: number;
  limit?: number;
  unit?: 'µm' | 'µm²' | '°' | '%' | '';
  /** Overlap between drawn shapes: their outlines cross, the first contains the second, or they are the same. */
  relation?: 'crosses' | 'contains' | 'equals';
  marker: Marker;
  /** Where the offending geometry was drawn: one entry for each side, in the marker's order. */
  sides: Side[];
  /** The lowest placement that holds every shape that takes part. */
  owner: Owner;
  /** Antenna rules only: the net's label, if it has one, and its shapes as boxes. */
  net?: { name?: string; boxes: Box[] };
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

/** Where the time went. Rule times are summed over threads; shared work counts for the first rule that needs it. */
export interface Profile {
  threads: number;
  strips: number;
  tiles: number;
  /** Tiles that were swept; the others repeat one of these, or came from the cache. */
  tilesSwept: number;
  rounds: number;
  phases: { name: string; seconds: number }[];
  rules: { id: string; seconds: number; shapes: number }[];
}

export interface Progress {
  phase: string;
  done: number;
  total: number;
}

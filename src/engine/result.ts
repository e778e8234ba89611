/** x1, y1, x2, y2 */
export type Box = [number, number, number, number];

/** x1, y1, x2, y2, with the layer's material on the left. */
export type Edge = [number, number, number, number];

export type Marker =
  /** The parts of two edges that are too close, and the shortest way between them. */
  | { kind: 'edgePair'; first: Edge; second: Edge; way: Edge }
  | { kind: 'edge'; edge: Edge }
  | { kind: 'point'; x: number; y: number }
  /** Each ring is x, y, x, y and so on, not closed. Outlines run counter-clockwise, holes clockwise. */
  | { kind: 'polygon'; rings: number[][] };

/** What a check says of one violation. Lengths are micrometres. */
export interface Statement {
  /** One sentence that says what is wrong here. It names no place. */
  message: string;
  /** Absent where the check measures nothing. */
  measured?: number;
  limit?: number;
  unit?: 'µm' | 'µm²' | '°' | '%' | '';
  /** Overlap between drawn shapes: their outlines cross, the first contains the second, or they are the same. */
  relation?: 'crosses' | 'contains' | 'equals';
  /** A script's rules only: its call of `output`. */
  source?: { file: string; line: number };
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
  /** Of each round on the threads: its tasks, the sum of their times, and the longest. */
  work?: { tasks: number; seconds: number; longest: number }[];
  /** Of a script: each operation by its "file:line", without the time of its inputs. The costliest come first. */
  lines?: { place: string; operation: string; seconds: number }[];
}

export interface Progress {
  phase: string;
  done: number;
  total: number;
}

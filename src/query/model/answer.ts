import type { Box, Placement } from '../../findings/model';

export const ANSWER_VERSION = 1;

/** What `query --json` writes. Lengths are micrometres, in the top cell's coordinates. */
export interface Answer {
  version: typeof ANSWER_VERSION;
  kind: 'shapes' | 'nearest' | 'join' | 'net';
  /** The question, in words. */
  question: string;
  /** The point, the two corners or the vertices that were asked about. */
  at?: number[];
  /** The drawn layers that the answer rests on. */
  layers: string[];
  /** Of shapes or pairs. A limit does not lower it. */
  count: number;
  /** Absent from a join, and where only the count was asked for. */
  shapes?: AnswerShape[];
  pairs?: AnswerPair[];
  /** The texts that name the net whose shapes are `shapes`: those highest in the hierarchy first. */
  labels?: AnswerLabel[];
  /** What the reader should know, such as that a layer is empty. */
  notes: string[];
}

/** One placed copy of a cell: mirrored in the x axis, turned, then moved to (x, y) in its parent. */
export type PathStep = Omit<Placement, 'parent'>;

/** Where a shape comes from. */
export interface Origin {
  cell: string;
  /** From the top cell down to `cell`. */
  path: PathStep[];
  /** Of a shape in an XML layout. */
  name?: string;
  line?: number;
}

export interface AnswerShape extends Origin {
  /** The number pair, or the name of a layer that the deck derives. */
  layer: string;
  /** The deck's name for a drawn layer. */
  layerName?: string;
  bbox: Box;
  /** x, y of each vertex: the outline, then any holes. Absent from a box. */
  rings?: number[][];
  /** From the point of a `nearest` question. */
  distance?: number;
}

export interface AnswerPair {
  first: AnswerShape;
  second: AnswerShape;
  /** In a join by distance. */
  distance?: number;
}

export interface AnswerLabel extends Origin {
  text: string;
  /** The conductor that it lies on. */
  layer: string;
  x: number;
  y: number;
}

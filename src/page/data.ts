import type { Box, Marker, Placement, RuleOutcome, Violation } from '../findings/model';

export type { Box, Edge, Marker, Placement, Side } from '../findings/model';

/** What the writer hands to the viewer. Both come from one build, so the format needs no version of its own. */
export interface PageData {
  kind: 'check' | 'answer';
  topCell: string;
  dbu: number;
  /** Absent where only the picture knows it. */
  die?: Box;
  layers: LayerStyle[];
  topics: Topic[];
  entries: Entry[];
  placements: Placement[];
  hotSpots: Box[];
  labels: { text: string; x: number; y: number }[];
  /** Says what the list leaves out. */
  capNotice?: string;
  /** Absent where the page was written without the layout. */
  picture?: PictureHeader;
}

export interface LayerStyle {
  /** The number pair. */
  layer: string;
  name: string;
  /** "#rrggbb" */
  fill: string;
  frame: string;
  /** Rows of equal length, from the top; "*" is a painted pixel. */
  hatch: string[];
  visible: boolean;
}

/** A rule of a check, or a question of a query. */
export interface Topic {
  id: string;
  check: string;
  /** The sentences that explain it. */
  about: string[];
  layers: string[];
  windows?: RuleOutcome['windows'];
  /** Where a question was asked. */
  probe?: Marker;
}

/** Most pressing first. */
export const MARKS = ['error', 'warning', 'found', 'known', 'waived', 'fixed'] as const;
export type Mark = (typeof MARKS)[number];

/** One row of the list: a fault, however often it is placed. */
export interface Entry {
  /** Index into `topics`. */
  topic: number;
  mark: Mark;
  /** All of its placements. `findings` holds fewer where the page is capped. */
  count: number;
  findings: Finding[];
}

/** A violation, a fixed violation, or a shape that answers a question. */
export interface Finding extends Omit<Violation, 'rule' | 'severity' | 'owner'> {
  /** What a link names it by. Violations count from 1 in the report's order, and the fixed ones follow. */
  number: number;
  severity?: Violation['severity'];
  owner: Pick<Violation['owner'], 'cell'> & Partial<Violation['owner']>;
  waived?: { reason: string; expires?: string };
  state?: 'new' | 'known';
  worsened?: { measured?: number };
}

/** What is needed to read the bytes that `encodePicture` writes. */
export interface PictureHeader {
  /** Children first; the last is the top cell. Repeated shapes have no name of their own. */
  cellNames: (string | null)[];
  /** Set where the layout was too big to embed whole. */
  reduced?: {
    /** The squares, in database units, in which every shape is there. */
    squares: Box[];
    overview: PixelFrame;
  };
}

/** A grid of pixels over the layout, from its upper left corner, in database units. */
export interface PixelFrame {
  left: number;
  top: number;
  pixel: number;
  width: number;
  height: number;
}

import type { Box, Marker, Placement, RuleOutcome, Violation } from '../findings/model';
import type { Waiver } from '../gate/model';

export type { Box, Edge, Marker, Placement, Side } from '../findings/model';
export type { Waiver };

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
  /** Of a check: what the reader's marks are kept under, and when it ran. */
  run?: { subject: string; startedAt: string };
  /** The waivers that the check was given. A file that the page saves keeps them. */
  waivers?: { fileName: string; entries: Waiver[] };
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
  /** Set where the colours are from a .lyp file: designers know them, so they never change. */
  isFromLyp?: boolean;
}

/** A rule of a check, or a question of a query. */
export interface Topic {
  id: string;
  check: string;
  /** The sentences that explain it. */
  about: string[];
  /** Of a deck's rule on derived layers: its demand in the deck's own names, and then what each of them means. */
  definitions?: string[];
  layers: string[];
  /** Where the rule is written. */
  source?: { file: string; line: number };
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
  /** The texts of those cells that have some, by the cell's number, in its database units. */
  labels: Record<number, { text: string; x: number; y: number }[] | undefined>;
  /** Set where the layout was too big to embed whole. */
  reduced?: {
    /** The squares, in database units, in which every shape is there. */
    squares: Box[];
    overview: PixelFrame;
    /** By cell: its extent with the shapes that were left out. */
    extents: Box[];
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

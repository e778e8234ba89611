// What a script can ask. Lengths are database units.
import type { NodeId, Plan } from '../plan/plan';

export type Box = [x1: number, y1: number, x2: number, y2: number];

/** As KLayout lists them: the material is on an edge's right, and each ring starts at its lowest point. */
export type Elements =
  | { kind: 'polygons'; polygons: number[][][] }
  | { kind: 'edges'; coordinates: number[] }
  | { kind: 'edgePairs'; coordinates: number[]; symmetric: number[] }
  | { kind: 'texts'; strings: string[]; points: number[] };

export interface Question {
  node: NodeId;
  /** `hierCount` counts each cell's drawn shapes once. `length` is the perimeter of polygons. */
  what: 'count' | 'hierCount' | 'area' | 'length';
}

/**
 * How much an answer is worth. The script waits for those that are `needed`. Others only appear in what it prints or
 * logs, and `free` ones are given only if the engine need not run.
 */
export type Effort = 'needed' | 'printed' | 'logged' | 'free';

export interface Answers {
  /** Null for those that are not worth the effort. */
  measure(plan: Plan, questions: Question[], effort: Effort): Promise<(number | null)[]>;
  bounds(plan: Plan, node: NodeId): Promise<Box | null>;
  elements(plan: Plan, nodes: NodeId[]): Promise<Elements[]>;
  limitThreads(most: number): void;
}

export interface LayoutFacts {
  id: number;
  file: string;
  format: string;
  dbu: number;
  /** The name of each, or null for one that the file does not have. */
  cells: (string | null)[];
  topCells: number[];
  /** The one that the user named. */
  chosenTop?: number;
  missingCells: string[];
  /** Those with shapes or texts. */
  layers: string[];
}

export interface CellAddress {
  layout: number;
  cell: number;
}

/** A cell as a source: magnified, oriented and moved into the script's coordinates. */
export interface SourceView extends CellAddress {
  scale: number;
  orientation: number;
  dx: number;
  dy: number;
}

export interface DrawnPath {
  points: number[];
  width: number;
  startExtension: number;
  endExtension: number;
  round: boolean;
}

export interface DrawnShapes {
  boxes: number[];
  polygons: number[][];
  paths: DrawnPath[];
  texts: { text: string; x: number; y: number }[];
}

export interface Layouts {
  /** The layout that a script has before it names one. */
  given(): Promise<LayoutFacts | undefined>;
  open(file: string, isSource: boolean): Promise<LayoutFacts>;
  /** What goes before the names of the view's layers in the plan. */
  view(view: SourceView): string;
  /** Micrometres per database unit of the script. */
  useUnit(dbu: number): void;
  cellBounds(cell: CellAddress, layer?: string): Box | null;
  /** The boxes of the placements of the named cells. */
  placedBounds(cell: CellAddress, names: string[]): Box[];
  cellContents(cell: CellAddress): { layers: string[]; children: number[] };
  /** Each as in `Cell.placements`. */
  cellPlacements(cell: CellAddress): number[][];
  drawnShapes(cell: CellAddress, layer: string): Promise<DrawnShapes>;
  pathOutline(path: DrawnPath): number[];
}

export interface Settings {
  /** Results become rules, and no file is written. */
  isCheck: boolean;
  /** The given layout is an empty stand-in, with any cell that the script may name. */
  withoutLayout: boolean;
}

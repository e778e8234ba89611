import type { Place } from '../../support/errors';
import type { Cell, Layout } from '../model';
import type { Budget } from './budget';
import type { PathStyle } from './path';

/** One file as its reader leaves it: cells in any order, and placements that still name them. */
export interface Library {
  file: string;
  format: Layout['format'];
  dbu: number;
  cells: DraftCell[];
  /** What the `cell` field of a placement stands for: a cell's name, or a repetition cell itself. */
  references: (string | DraftCell)[];
  /** Where each reference is first used, if the format has lines. */
  referencePlaces: Place[];
  /** The cell that the file itself declares to be the top. */
  top?: DraftCell;
  warnings: Set<string>;
  budget: Budget;
}

export interface DraftCell extends Cell {
  place: Place;
  /** Those that are magnified, or turned by other than quarter turns. */
  freePlacements: FreePlacement[];
}

/** Mirrored in the x axis, then turned counter-clockwise and magnified. */
export interface Pose {
  mirror: boolean;
  degrees: number;
  magnification: number;
}

export interface FreePlacement extends Pose {
  /** As in `Cell.placements`, without the orientation. */
  fields: Int32Array;
}

/** Copies at whole steps along two vectors. */
export interface Grid {
  columns: number;
  rows: number;
  columnStepX: number;
  columnStepY: number;
  rowStepX: number;
  rowStepY: number;
}

export const SINGLE: Readonly<Grid> = { columns: 1, rows: 1, columnStepX: 0, columnStepY: 0, rowStepX: 0, rowStepY: 0 };

/** What a reader is to keep. */
export interface Selection {
  /** Number pairs whose shapes are kept; all if absent. */
  layers?: readonly string[];
  /** Number pairs whose texts are kept. If absent: all where `layers` is absent too, else none. */
  textLayers?: readonly string[] | 'all';
  /** The deck's layer names with their number pairs, for XML. Without it, a name stands for itself. */
  layerNames?: ReadonlyMap<string, string>;
  /** Takes the paths of the layers that are read, which then do not become polygons. A cell may get its name later. */
  takePath?(cell: Cell, layer: string, points: number[], style: PathStyle): void;
}

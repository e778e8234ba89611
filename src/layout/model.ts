/** A layout as read from its file. All coordinates are whole database units. */
export interface Layout {
  /** Micrometres per database unit. */
  dbu: number;
  format: 'gds' | 'oasis' | 'xml';
  /** A cell comes after all the cells that it places. */
  cells: Cell[];
  /** Indices into `cells` of those that no other cell places, by name. */
  topCells: number[];
  /** Cells that are placed but not defined. They stand in `cells`, empty. */
  missingCells: string[];
  /** Oddities of the file that the user should hear of. */
  warnings: string[];
}

export interface Cell {
  name: string;
  /**
   * `drawn` cells are the file's own. A `variant` is a copy of the drawn cell of the same name with a magnification
   * or an odd angle applied, so that every placement is a plain orientation. A `repetition` holds shapes that the
   * file repeats in an array: they belong to the cell that places it, and it never shows in a placement path.
   */
  kind: 'drawn' | 'variant' | 'repetition';
  /** The shapes of the layers that were read, by number pair such as "68/20". Paths and circles are polygons. */
  shapes: Map<string, Shapes>;
  /** The texts of the layers that were read. */
  labels: Map<string, Label[]>;
  /** Every layer on which this cell itself has shapes, read or not. */
  layersInFile: string[];
  /** PLACEMENT_SIZE numbers each; see `PlacementField`. */
  placements: Int32Array;
}

export interface Shapes {
  /** x1, y1, x2, y2 for each, with x1 < x2 and y1 < y2. */
  boxes: Int32Array;
  /** x, y of all polygons' vertices, as drawn: either way round, not closed, maybe self-crossing or without area. */
  points: Int32Array;
  /** Polygon i has the vertices from polygonStarts[i] up to polygonStarts[i + 1], counted in vertices. */
  polygonStarts: Int32Array;
  /** XML only: one for each box, then one for each polygon. */
  notes?: ShapeNote[];
}

export interface ShapeNote {
  name?: string;
  file?: string;
  line: number;
}

export interface Label {
  text: string;
  x: number;
  y: number;
}

export const PLACEMENT_SIZE = 10;

/**
 * A placement puts `columns` by `rows` copies of a cell: oriented, then moved to (x, y) plus whole steps.
 * The orientation is the number of counter-clockwise quarter turns, plus 4 if mirrored in the x axis first.
 */
export const PlacementField = {
  cell: 0,
  orientation: 1,
  x: 2,
  y: 3,
  columns: 4,
  rows: 5,
  columnStepX: 6,
  columnStepY: 7,
  rowStepX: 8,
  rowStepY: 9,
} as const;

/** Cells without placements, to be written. Coordinates are whole database units, as x, y, x, y. */
export interface FlatLayout {
  /** Micrometres per database unit. */
  dbu: number;
  cells: { name: string; layers: FlatLayer[] }[];
}

export interface FlatLayer {
  layer: number;
  datatype: number;
  /** Each is its outline and its holes, which run the other way round. */
  polygons?: number[][][];
  /** x1, y1, x2, y2 of each. They become paths without width. */
  edges?: number[];
  texts?: { strings: string[]; points: number[] };
}

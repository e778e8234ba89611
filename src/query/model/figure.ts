import { type Bounds, boundsOfPoints } from '../../geometry/bounds';

/**
 * A closed set in the plane, in whole numbers: what its rings wind around, and the rings themselves.
 * Without rings it is its bounds.
 */
export interface Figure {
  bounds: Bounds;
  /** x, y of each vertex. */
  rings?: number[][];
}

export type Edge = [number, number, number, number];

export function figureOfRings(rings: number[][]): Figure {
  return { bounds: boundsOfPoints(rings.flat()), rings };
}

/** Of merged rings: a box if they are one. */
export function simplestFigure(rings: number[][]): Figure {
  const figure = figureOfRings(rings);
  const { x1, y1, x2, y2 } = figure.bounds;
  const isCorner = (value: number, i: number): boolean => (i % 2 ? [y1, y2] : [x1, x2]).includes(value);
  return rings.length === 1 && rings[0].length === 8 && rings[0].every(isCorner) ? { bounds: figure.bounds } : figure;
}

export function ringsOf({ rings, bounds: { x1, y1, x2, y2 } }: Figure): number[][] {
  return rings ?? [[x1, y1, x2, y1, x2, y2, x1, y2]];
}

export function edgesOfFigure(figure: Figure): Edge[] {
  const edges: Edge[] = [];
  for (const ring of ringsOf(figure)) {
    for (let from = ring.length - 2, to = 0; to < ring.length; from = to, to += 2) {
      edges.push([ring[from], ring[from + 1], ring[to], ring[to + 1]]);
    }
  }
  return edges;
}

export function edgeReaches([ax, ay, bx, by]: Edge, { x1, y1, x2, y2 }: Bounds): boolean {
  return Math.min(ax, bx) <= x2 && Math.max(ax, bx) >= x1 && Math.min(ay, by) <= y2 && Math.max(ay, by) >= y1;
}

export function scaled(figure: Figure, factor: number): Figure {
  if (factor === 1) return figure;
  const { x1, y1, x2, y2 } = figure.bounds;
  return {
    bounds: { x1: x1 * factor, y1: y1 * factor, x2: x2 * factor, y2: y2 * factor },
    rings: figure.rings?.map((ring) => ring.map((value) => value * factor)),
  };
}

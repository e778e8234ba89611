import { areParallel, compareLines, compareSlopes, crossingX, type Line, lineThrough, raisedLine } from '../lines/line';
import type { Region } from '../region/region';
import { norm, onGrid, reversed, type Segment, segmentBounds } from '../lines/segment';
import { Soup } from '../region/soup';

/** One side of a line: above it for a positive sign. Without a line, right of x for a positive sign. */
type HalfPlane = { line: Line; sign: number } | { x: number; sign: number };

/** How far a strip reaches to the left of its edge, to the right, and past each end. All are whole numbers. */
export interface StripSizes {
  inward: number;
  outward: number;
  ends: number;
}

export function stripsAlong(edges: readonly Segment[], sizes: StripSizes): Region {
  const soup = new Soup();
  for (const edge of edges) addStrip(soup, edge, sizes);
  return soup.merged();
}

/** A vertex off the grid is rounded for the strip's end. */
function addStrip(soup: Soup, edge: Segment, { inward, outward, ends }: StripSizes): void {
  const { dx, dy } = edge;
  const steps = ends / norm(dx, dy);
  const [x1, y1] = [onGrid(edge.x1 - steps * dx), onGrid(edge.y1 - steps * dy)];
  const [x2, y2] = [onGrid(edge.x2 + steps * dx), onGrid(edge.y2 + steps * dy)];
  if (dx === 0 || dy === 0) {
    const diagonal = { x1: x1 - dy * inward, y1: y1 + dx * inward, x2: x2 + dy * outward, y2: y2 - dx * outward };
    const box = segmentBounds({ ...edge, ...diagonal });
    return soup.addBox(box.x1, box.y1, box.x2, box.y2);
  }
  addConvex(soup, [
    leftOfOffset(edge, outward),
    leftOfOffset(reversed(edge), inward),
    leftOfLine(x1, y1, dy, -dx),
    leftOfLine(x2, y2, -dy, dx),
  ]);
}

function leftOfLine(x: number, y: number, dx: number, dy: number): HalfPlane {
  return dx === 0 ? { x, sign: -Math.sign(dy) } : { line: lineThrough(x, y, dx, dy), sign: Math.sign(dx) };
}

/** The edge's line moved right by the distance, as nearly as a line through grid points can be. */
function leftOfOffset({ x1, y1, dx, dy, line }: Segment, distance: number): HalfPlane {
  if (!line || dy === 0) return leftOfLine(onGrid(x1) + dy * distance, onGrid(y1) - dx * distance, dx, dy);
  const shift = Math.sign(dx) * Math.round(distance * norm(dx, dy));
  return { line: raisedLine(line, -shift), sign: Math.sign(dx) };
}

/** Adds what all the half-planes share: each line as far as it stays within the others. */
function addConvex(soup: Soup, sides: HalfPlane[]): void {
  for (const side of sides) {
    if (!('line' in side)) continue;
    let [x1, x2] = [-Infinity, Infinity];
    for (const other of sides) {
      if (other === side) continue;
      if ('line' in other && areParallel(side.line, other.line)) {
        if (compareLines(side.line, other.line) * other.sign <= 0) x2 = -Infinity;
        continue;
      }
      const x = 'line' in other ? crossingX(side.line, other.line) : other.x;
      if (('line' in other ? compareSlopes(side.line, other.line) : 1) * other.sign > 0) x1 = Math.max(x1, x);
      else x2 = Math.min(x2, x);
    }
    if (x1 < x2) soup.addSpan({ line: side.line, x1, x2, sign: side.sign });
  }
}

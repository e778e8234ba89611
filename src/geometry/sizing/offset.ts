import { edgesOf } from '../edges/edge-set';
import { endsOf, walkJunctions } from '../region/junctions';
import { areParallel, compareLines, compareSlopes, crossingX, type Line, lineThrough, makeLine } from '../lines/line';
import type { Region } from '../region/region';
import { norm, reversed, type Segment, segmentBounds, snap } from '../lines/segment';
import { Soup } from '../region/soup';

/** One side of a line: above it for a positive sign. Without a line, right of x for a positive sign. */
type HalfPlane = { line: Line; sign: number } | { x: number; sign: number };

const onGrid = (value: number): number => Math.round(snap(value));

/**
 * What sizing adds to a region with slanted edges, or takes from it for a negative distance: a strip along each edge
 * and a wedge at each corner that opens. Each is convex and bounded by exact lines.
 */
export function bandAround(region: Region, by: number): Region {
  const soup = new Soup();
  const distance = Math.abs(by);
  // From here on the band lies on the right.
  const turned = (edge: Segment): Segment => (by > 0 ? edge : reversed(edge));
  // A strip reaches a little to the left, to leave no gap.
  const sizes = { inward: 1, outward: distance, ends: 0 };
  for (const edge of edgesOf(region).segments()) addStrip(soup, turned(edge), sizes);
  const ends = Array.from({ length: region.edgeCount }, (_, edge) => endsOf(region, edge)).flat();
  walkJunctions(ends, {
    corner: (x, y, arriving, leaving) => {
      const [first, second] = by > 0 ? [arriving, leaving] : [leaving, arriving];
      addWedge(soup, onGrid(x), onGrid(y), turned(first), turned(second), distance);
    },
  });
  return soup.merged();
}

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

function addWedge(soup: Soup, x: number, y: number, first: Segment, second: Segment, distance: number): void {
  if (first.dx * second.dy - first.dy * second.dx <= 0) return;
  if (first.dx * first.dy === 0 && second.dx * second.dy === 0) {
    const [farX, farY] = [x + (first.dx + first.dy) * distance, y + (first.dy - first.dx) * distance];
    return soup.addBox(Math.min(x, farX), Math.min(y, farY), Math.max(x, farX), Math.max(y, farY));
  }
  const sides = [
    leftOfLine(x, y, first.dy, -first.dx),
    leftOfLine(x, y, -second.dy, second.dx),
    leftOfOffset(first, distance),
    leftOfOffset(second, distance),
  ];
  if (first.dx * second.dx + first.dy * second.dy < 0) sides.push(...tipCut(x, y, first, second, distance));
  addConvex(soup, sides);
}

/** At an acute corner both moved edges run on by the distance, and a straight cut joins their ends. */
function tipCut(x: number, y: number, first: Segment, second: Segment, distance: number): HalfPlane[] {
  const [a, b] = [first, second].map(({ dx, dy }) => distance / norm(dx, dy));
  const [x1, y1] = [x + onGrid(a * (first.dy + first.dx)), y + onGrid(a * (first.dy - first.dx))];
  const [x2, y2] = [x + onGrid(b * (second.dy - second.dx)), y + onGrid(b * (-second.dx - second.dy))];
  const leavesTip = (x2 - x1) * (y - y1) - (y2 - y1) * (x - x1) > 0;
  return leavesTip ? [leftOfLine(x1, y1, x2 - x1, y2 - y1)] : [];
}

function leftOfLine(x: number, y: number, dx: number, dy: number): HalfPlane {
  return dx === 0 ? { x, sign: -Math.sign(dy) } : { line: lineThrough(x, y, dx, dy), sign: Math.sign(dx) };
}

/** The edge's line moved right by the distance, as nearly as a line through grid points can be. */
function leftOfOffset({ x1, y1, dx, dy, line }: Segment, distance: number): HalfPlane {
  if (!line || dy === 0) return leftOfLine(onGrid(x1) + dy * distance, onGrid(y1) - dx * distance, dx, dy);
  const shift = BigInt(Math.sign(dx) * Math.round(distance * norm(dx, dy)));
  return { line: makeLine(line.rise, line.run, line.offset - shift), sign: Math.sign(dx) };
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

import { crossingX, heightAt, type Line, lineThrough, makeLine } from '../lines/line';
import { along, EPSILON, norm, onGrid, type Point, type Segment } from '../lines/segment';
import type { Soup } from '../region/soup';
import { grows, largerDistance, type Sizing } from './sizing';

/** An exact line, or the x of a vertical one. */
type Rail = Line | number;
type Direction = Pick<Segment, 'dx' | 'dy'>;

/** An edge, how far it moves, and the line that it then lies on. */
interface Moved {
  edge: Segment;
  by: Point;
  rail: Rail;
}

/** Two edges that meet, with their numbers in the region. A vertical one has the number -1. */
export interface Junction extends Point {
  arriving: Segment;
  leaving: Segment;
  arrivingEdge: number;
  leavingEdge: number;
}

/** Where the moved edge that arrives at a corner ends, and where the one that leaves starts. */
export type Joint = [endX: number, startX: number];

/** Makes a direction of whole numbers from a short vector. */
const FINE = 1024;

const cross = (a: Direction, b: Direction): number => a.dx * b.dy - a.dy * b.dx;
const railThrough = (x: number, y: number, dx: number, dy: number): Rail => (dx === 0 ? x : lineThrough(x, y, dx, dy));
const meet = (a: Rail, b: Rail): number => (typeof a === 'number' ? a : typeof b === 'number' ? b : crossingX(a, b));

/** The point of the ellipse with the radii dx and dy that lies farthest right of the direction. */
function displacement({ dx: ux, dy: uy }: Direction, sizing: Sizing): Point {
  const { dx, dy } = sizing;
  const scale = (grows(sizing) ? 1 : -1) * norm(dx * uy, dy * ux);
  if (scale === 0) return { x: 0, y: 0 };
  const [x, y] = [(dx * dx * uy) / scale, (-dy * dy * ux) / scale];
  // As in KLayout, a diagonal moves by whole steps, which keeps its crossings with other diagonals on the grid.
  return dx === dy && Math.abs(ux) === Math.abs(uy) ? { x: Math.round(x), y: Math.round(y) } : { x, y };
}

/** The moved line of an edge with the material above it (1) or below it (-1). It still runs through grid points. */
export function offsetLine({ rise, run, offset }: Line, sign: number, sizing: Sizing): Line {
  const { x, y } = displacement({ dx: sign * run, dy: sign * rise }, sizing);
  return makeLine(rise, run, offset + BigInt(Math.round(run * y - rise * x)));
}

/** Joins moved edges at their corners. Each joint follows from its corner alone, wherever the edges end. */
export class Joints {
  /** Rounding moves the crossing of nearly parallel lines along them. Farther than this, it is not used. */
  private readonly slack: number;

  constructor(
    private readonly soup: Soup,
    private readonly sizing: Sizing,
    private readonly lineOf: (edge: number) => Line,
  ) {
    this.slack = Math.max(2, largerDistance(sizing) / 2);
  }

  /** Adds what lies between the two moved edges. */
  join(corner: Junction): Joint {
    const a = this.moved(corner.arriving, corner.arrivingEdge);
    const b = this.moved(corner.leaving, corner.leavingEdge);
    const turn = cross(a.edge, b.edge);
    if (turn === 0) return [onGrid(corner.x + a.by.x), onGrid(corner.x + a.by.x)];
    if (this.sizing.dx === 0 || this.sizing.dy === 0) return this.alongAxis(corner, a, b);
    return turn > 0 === grows(this.sizing) ? this.opening(corner, a, b) : this.closing(corner, a, b);
  }

  private moved(edge: Segment, number: number): Moved {
    const by = displacement(edge, this.sizing);
    return { edge, by, rail: number < 0 ? edge.x1 + Math.round(by.x) : this.lineOf(number) };
  }

  private alongAxis({ x, y }: Point, a: Moved, b: Moved): Joint {
    const partWays = a.by.x * b.by.x + a.by.y * b.by.y < 0;
    if (!partWays) return this.directly(a, b);
    return this.by(this.sizing.dx === 0 ? x : railThrough(0, onGrid(y), 1, 0), a, b);
  }

  private opening(corner: Point, a: Moved, b: Moved): Joint {
    const tip = crossingOf(a.rail, b.rail);
    const [past, before] = [ahead(corner, a, tip), -ahead(corner, b, tip)];
    if (Math.min(past, before) < -this.slack) return this.by(spokeOf(corner, past < 0 ? b : a, this.sizing), a, b);
    const [limitA, limitB] = [a, b].map(({ by }) => this.sizing.limit * norm(by.x, by.y));
    if (past <= limitA + EPSILON || before <= limitB + EPSILON) return this.directly(a, b);
    const [from, to] = [runOn(corner, a, limitA), runOn(corner, b, -limitB)];
    const cut = { dx: to.x - from.x, dy: to.y - from.y };
    if (cross(a.edge, cut) * cross(cut, b.edge) > 0) {
      const rail = railThrough(from.x, from.y, cut.dx, cut.dy);
      const [ends, starts] = [ahead(corner, a, crossingOf(a.rail, rail)), ahead(corner, b, crossingOf(rail, b.rail))];
      if (Math.abs(ends - limitA) <= this.slack && Math.abs(starts + limitB) <= this.slack) return this.by(rail, a, b);
    }
    // The cut is too short for the grid.
    const isBlunt = a.edge.dx * b.edge.dx + a.edge.dy * b.edge.dy >= 0;
    return isBlunt ? this.directly(a, b) : this.by(railThrough(from.x, from.y, a.edge.dy, -a.edge.dx), a, b);
  }

  /**
   * The way leads back through the vertex, so that all that either edge sweeps is counted. Where the moved edges cross
   * near their ends, that loop changes nothing and is left out, which makes curves cheap.
   */
  private closing(corner: Point, a: Moved, b: Moved): Joint {
    const [inwards, outwards] = [spokeOf(corner, a, this.sizing), spokeOf(corner, b, this.sizing)];
    const [endX, startX, x] = [meet(a.rail, inwards), meet(outwards, b.rail), meet(a.rail, b.rail)];
    if (liesInHalf(a.edge, endX - x) && liesInHalf(b.edge, x - startX)) return [x, x];
    addStretch(this.soup, inwards, endX, onGrid(corner.x));
    addStretch(this.soup, outwards, onGrid(corner.x), startX);
    return [endX, startX];
  }

  private directly(a: Moved, b: Moved): Joint {
    const x = meet(a.rail, b.rail);
    return [x, x];
  }

  private by(rail: Rail, a: Moved, b: Moved): Joint {
    const [endX, startX] = [meet(a.rail, rail), meet(rail, b.rail)];
    addStretch(this.soup, rail, endX, startX);
    return [endX, startX];
  }
}

/** A part of an outline that has the material on its left. Vertical parts follow from the others. */
export function addStretch(soup: Soup, rail: Rail, fromX: number, toX: number): void {
  if (typeof rail === 'number' || fromX === toX) return;
  soup.addSpan({ line: rail, x1: Math.min(fromX, toX), x2: Math.max(fromX, toX), sign: Math.sign(toX - fromX) });
}

function crossingOf(a: Rail, b: Rail): Point {
  const x = meet(a, b);
  return { x, y: heightAt((typeof a === 'number' ? b : a) as Line, x) };
}

/** How far along a moved edge a point lies past the moved corner. */
function ahead({ x, y }: Point, { edge, by }: Moved, point: Point): number {
  return along(edge, point.x, point.y) - along(edge, x + by.x, y + by.y);
}

function runOn({ x, y }: Point, { edge, by }: Moved, distance: number): Point {
  const steps = distance / norm(edge.dx, edge.dy);
  return { x: onGrid(x + by.x + steps * edge.dx), y: onGrid(y + by.y + steps * edge.dy) };
}

/** The line along which the edge's end moves. */
function spokeOf({ x, y }: Point, { edge, by }: Moved, { dx, dy }: Sizing): Rail {
  const [ux, uy] = dx === dy ? [edge.dy, -edge.dx] : [Math.round(FINE * by.x), Math.round(FINE * by.y)];
  return railThrough(onGrid(x), onGrid(y), ux, uy);
}

/** Whether that difference in x runs the edge's way, over less than half of it. */
function liesInHalf({ x1, x2, dx, dy }: Segment, difference: number): boolean {
  const share = difference / (x2 - x1);
  return dx !== 0 && share >= 0 && share <= 0.5 - Math.abs(dx / (x2 - x1)) / norm(dx, dy);
}

import { crossingX, heightAt, levelLine, type Line, lineThrough, raisedLine, type Span } from '../lines/line';
import { along, endOf, EPSILON, norm, onGrid, type Point, type Segment, startOf } from '../lines/segment';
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

/** Two edges that meet. Vertical ones need no length. */
export interface Junction extends Point {
  arriving: Segment;
  leaving: Segment;
}

/** Where the moved edge that arrives at a corner ends, and where the one that leaves starts. */
export type Joint = [endX: number, startX: number];

const cross = (a: Direction, b: Direction): number => a.dx * b.dy - a.dy * b.dx;
const railThrough = (x: number, y: number, dx: number, dy: number): Rail => (dx === 0 ? x : lineThrough(x, y, dx, dy));
const meet = (a: Rail, b: Rail): number => (typeof a === 'number' ? a : typeof b === 'number' ? b : crossingX(a, b));

/** The point of the ellipse with the radii dx and dy that lies farthest right of the direction. */
function displacement({ dx: ux, dy: uy }: Direction, sizing: Sizing): Point {
  const { dx, dy } = sizing;
  const scale = (grows(sizing) ? 1 : -1) * norm(dx * uy, dy * ux);
  if (scale === 0) return { x: 0, y: 0 };
  const x = (dx * dx * uy) / scale;
  const y = (-dy * dy * ux) / scale;
  // As in KLayout, a diagonal moves by whole steps, which keeps its crossings with other diagonals on the grid.
  const isWhole = dx === dy && Math.abs(ux) === Math.abs(uy);
  return { x: isWhole ? Math.round(x) : x, y: isWhole ? Math.round(y) : y };
}

/** As nearly as a line through grid points can be. */
function shifted(line: Line, { x, y }: Point): Line {
  return raisedLine(line, Math.round(line.run * y - line.rise * x));
}

/** Where the line of an edge comes to lie. */
export function offsetLine({ line, sign }: Span, sizing: Sizing): Line {
  return shifted(line, displacement({ dx: sign * line.run, dy: sign * line.rise }, sizing));
}

/** Rounding moves the crossing of nearly parallel lines along them. Farther than this, it is not used. */
export const slackOf = (sizing: Sizing): number => Math.max(2, largerDistance(sizing) / 2);

/** Joins moved edges at their corners. Each joint follows from its corner alone, wherever the edges end. */
export class Joints {
  /** x, y, dx, dy of the slanted ways that lead back through a vertex. */
  readonly spokes: number[] = [];
  private readonly slack: number;

  constructor(
    private readonly soup: Soup,
    private readonly sizing: Sizing,
  ) {
    this.slack = slackOf(sizing);
  }

  /** Adds what lies between the two moved edges. */
  join(corner: Junction): Joint {
    const a = this.moved(corner.arriving);
    const b = this.moved(corner.leaving);
    const turn = cross(a.edge, b.edge);
    if (turn === 0) return [onGrid(corner.x + a.by.x), onGrid(corner.x + a.by.x)];
    if (this.sizing.dx === 0 || this.sizing.dy === 0) return this.alongAxis(corner, a, b);
    return this.opens(corner) ? this.opening(corner, a, b) : this.closing(corner, a, b);
  }

  /** Adds all that an edge sweeps as a closed outline, with its ends rounded to the grid. */
  addStrip(edge: Segment): void {
    const moved = this.moved(edge);
    const [start, end] = [startOf(edge), endOf(edge)];
    addStretch(this.soup, moved.rail, this.addSpoke(start, moved, 'out'), this.addSpoke(end, moved, 'in'));
    this.soup.addEdge(onGrid(end.x), onGrid(end.y), onGrid(start.x), onGrid(start.y), 1);
  }

  /** Adds what lies between the strips of two edges as a closed outline. */
  addWedge(corner: Junction): void {
    const [a, b] = [this.moved(corner.arriving), this.moved(corner.leaving)];
    if (!this.opens(corner)) return;
    const [endX, startX] = this.opening(corner, a, b);
    addStretch(this.soup, a.rail, this.addSpoke(corner, a, 'out'), endX);
    addStretch(this.soup, b.rail, startX, this.addSpoke(corner, b, 'in'));
  }

  /** Whether the moved edges leave a gap. */
  private opens({ arriving, leaving }: Junction): boolean {
    return grows(this.sizing) ? cross(arriving, leaving) > 0 : cross(arriving, leaving) < 0;
  }

  /** The way between a vertex and a moved edge. Gives the x at which it meets that edge. */
  private addSpoke(vertex: Point, moved: Moved, way: 'in' | 'out'): number {
    const [near, bend] = [{ x: onGrid(vertex.x), y: onGrid(vertex.y) }, this.bendOf(vertex, moved)];
    const across = acrossAt(bend, moved);
    const far = meet(moved.rail, across);
    this.soup.addEdge(near.x, near.y, bend.x, bend.y, way === 'out' ? 1 : -1);
    addStretch(this.soup, across, way === 'out' ? bend.x : far, way === 'out' ? far : bend.x);
    return far;
  }

  /** The grid point from which that way runs square to the edge. With two distances, the edge does not move squarely. */
  private bendOf({ x, y }: Point, { edge, by }: Moved): Point {
    if (this.sizing.dx === this.sizing.dy) return { x: onGrid(x), y: onGrid(y) };
    // Past the moved edge, the way would cross it and leave a speck.
    const back = ((grows(this.sizing) ? 1 : -1) * Math.SQRT1_2) / norm(edge.dx, edge.dy);
    const steps = edge.dx === 0 || edge.dy === 0 ? 0 : back;
    return { x: onGrid(x + by.x - steps * edge.dy), y: onGrid(y + by.y + steps * edge.dx) };
  }

  private moved(edge: Segment): Moved {
    const by = displacement(edge, this.sizing);
    if (edge.dx === 0) return { edge, by, rail: edge.x1 + Math.round(by.x) };
    return { edge, by, rail: shifted(edge.line ?? levelLine(edge.y1), by) };
  }

  private alongAxis({ x, y }: Point, a: Moved, b: Moved): Joint {
    const partWays = a.by.x * b.by.x + a.by.y * b.by.y < 0;
    if (!partWays) return this.directly(a, b);
    return this.by(this.sizing.dx === 0 ? x : railThrough(0, onGrid(y), 1, 0), a, b);
  }

  private opening(corner: Point, a: Moved, b: Moved): Joint {
    const tip = crossingOf(a.rail, b.rail);
    const [past, before] = [ahead(corner, a, tip), -ahead(corner, b, tip)];
    if (Math.min(past, before) < -this.slack) {
      const outer = past < 0 ? b : a;
      return this.by(acrossAt(this.bendOf(corner, outer), outer), a, b);
    }
    const [limitA, limitB] = [a, b].map(({ by }) => this.sizing.limit * norm(by.x, by.y));
    if (past <= limitA + EPSILON || before <= limitB + EPSILON) return this.directly(a, b);
    const [from, to] = [runOn(corner, a, limitA), runOn(corner, b, -limitB)];
    const cut = { dx: to.x - from.x, dy: to.y - from.y };
    if (cross(a.edge, cut) * cross(cut, b.edge) > 0) {
      const rail = railThrough(from.x, from.y, cut.dx, cut.dy);
      const [ends, starts] = [ahead(corner, a, crossingOf(a.rail, rail)), ahead(corner, b, crossingOf(rail, b.rail))];
      if (Math.abs(ends - limitA) <= this.slack && Math.abs(starts + limitB) <= this.slack) return this.by(rail, a, b);
    }
    // The cut is too short for the grid, or runs nearly along one of the edges.
    const cutsLittle = Math.abs(cross(cut, { dx: tip.x - from.x, dy: tip.y - from.y })) <= 1.5 * norm(cut.dx, cut.dy);
    const isNear = Math.max(past - limitA, before - limitB) <= this.slack;
    return isNear && cutsLittle ? this.directly(a, b) : this.stepped(from, to, a, b);
  }

  /** From one grid point to another, with a step of less than a unit to each edge. */
  private stepped(from: Point, to: Point, a: Moved, b: Moved): Joint {
    const [first, second] = [acrossAt(from, a), acrossAt(to, b)];
    const [endX, startX] = [meet(a.rail, first), meet(second, b.rail)];
    addStretch(this.soup, first, endX, from.x);
    this.soup.addEdge(from.x, from.y, to.x, to.y, 1);
    addStretch(this.soup, second, to.x, startX);
    return [endX, startX];
  }

  /**
   * The way leads back through the vertex, so that all that either edge sweeps is counted. Where the moved edges cross
   * near their ends, that loop changes nothing and is left out, which makes curves cheap.
   */
  private closing(corner: Point, a: Moved, b: Moved): Joint {
    const x = meet(a.rail, b.rail);
    const [endX, startX] = [corner.x + a.by.x, corner.x + b.by.x];
    const isEven = this.sizing.dx === this.sizing.dy;
    if (isEven && liesInHalf(a.edge, endX - x) && liesInHalf(b.edge, x - startX)) return [x, x];
    if (a.by.x * a.by.y !== 0) this.spokes.push(corner.x, corner.y, a.by.x, a.by.y);
    return [this.addSpoke(corner, a, 'in'), this.addSpoke(corner, b, 'out')];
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

const acrossAt = ({ x, y }: Point, { edge }: Moved): Rail => railThrough(x, y, edge.dy, -edge.dx);

/** Whether that difference in x runs the edge's way, over less than half of it, however its ends are rounded. */
function liesInHalf({ x1, y1, x2, y2, dx, dy }: Segment, difference: number): boolean {
  if (dx === 0) return false;
  const distance = (difference / dx) * norm(dx, dy);
  const doubt = x1 % 1 === 0 && y1 % 1 === 0 && x2 % 1 === 0 && y2 % 1 === 0 ? EPSILON : 1;
  return distance >= doubt && distance <= norm(x2 - x1, y2 - y1) / 2 - doubt;
}

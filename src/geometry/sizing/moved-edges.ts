import { crossingX, heightAt, type Line, type Span } from '../lines/line';
import { EPSILON, norm } from '../lines/segment';
import type { Region } from '../region/region';
import { displacement, shifted, slackOf } from './joints';
import { grows, type Sizing } from './sizing';

/** Closer than this to a limit, `Joints` decides, so that rounding cannot make the two differ. */
const CLEARLY = 1e-3;

/** Where the edges of a region come to lie, and the joints of curves, which need nothing but a crossing. */
export class MovedEdges {
  /** Of the loose edges. */
  private readonly lines: Line[] = [];
  /** x and y of how far each of those moves. */
  private readonly moves: Float64Array;
  private readonly firstLoose: number;
  private readonly slack: number;

  constructor(
    private readonly region: Region,
    private readonly sizing: Sizing,
  ) {
    this.firstLoose = region.flat.length >> 2;
    this.slack = slackOf(sizing);
    this.moves = new Float64Array(2 * region.loose.length);
    for (const { line, sign } of region.loose) {
      const by = displacement({ dx: sign * line.run, dy: sign * line.rise }, sizing);
      this.moves[2 * this.lines.length] = by.x;
      this.moves[2 * this.lines.length + 1] = by.y;
      this.lines.push(shifted(line, by));
    }
  }

  lineOf(edge: number): Line {
    if (edge >= this.firstLoose) return this.lines[edge - this.firstLoose];
    const { line, sign } = this.region.span(edge);
    return shifted(line, displacement({ dx: sign, dy: 0 }, this.sizing));
  }

  /** The x at which `Joints` would let two edges of one sign meet, with nothing between them; or NaN if it may not. */
  plainJoint(x: number, y: number, arrivingEdge: number, leavingEdge: number): number {
    const { sizing, lines, moves } = this;
    const a = arrivingEdge - this.firstLoose;
    const b = leavingEdge - this.firstLoose;
    if (a < 0 || b < 0 || sizing.dx === 0 || sizing.dy === 0) return NaN;
    const turn = lines[a].run * lines[b].rise - lines[a].rise * lines[b].run;
    if (turn === 0) return NaN;
    const tip = crossingX(lines[a], lines[b]);
    if (turn > 0 === grows(sizing)) return this.isBlunt(a, b, tip - x, heightAt(lines[a], tip) - y) ? tip : NaN;
    const { loose } = this.region;
    const isNear =
      sizing.dx === sizing.dy &&
      liesInHalf(loose[a], x + moves[2 * a] - tip) &&
      liesInHalf(loose[b], tip - (x + moves[2 * b]));
    return isNear ? tip : NaN;
  }

  /** Whether a tip that lies so far from its vertex needs no cut. */
  private isBlunt(a: number, b: number, x: number, y: number): boolean {
    const past = this.ahead(a, x, y);
    const before = -this.ahead(b, x, y);
    if (Math.min(past, before) < CLEARLY - this.slack) return false;
    return past < this.limitOf(a) - CLEARLY || before < this.limitOf(b) - CLEARLY;
  }

  private ahead(edge: number, x: number, y: number): number {
    const { line, sign } = this.region.loose[edge];
    const { moves } = this;
    return (
      (sign * ((x - moves[2 * edge]) * line.run + (y - moves[2 * edge + 1]) * line.rise)) / norm(line.run, line.rise)
    );
  }

  private limitOf(edge: number): number {
    return this.sizing.limit * norm(this.moves[2 * edge], this.moves[2 * edge + 1]);
  }
}

/** As in joints.ts. */
function liesInHalf({ line, x1, x2, sign }: Span, difference: number): boolean {
  const y1 = heightAt(line, x1);
  const y2 = heightAt(line, x2);
  const distance = (difference / (sign * line.run)) * norm(line.run, line.rise);
  const isOnGrid = Number.isInteger(x1) && Number.isInteger(y1) && Number.isInteger(x2) && Number.isInteger(y2);
  const doubt = isOnGrid ? EPSILON : 1;
  return distance >= doubt && distance <= norm(x2 - x1, y2 - y1) / 2 - doubt;
}

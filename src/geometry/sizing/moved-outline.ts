import { horizontalSegment, verticalSegment } from '../lines/segment';
import { OFFSET, RISE, SIGN, SPAN_SIZE, X1, X2 } from '../lines/span-list';
import { walkJunctions } from '../polygons/junctions';
import { looseColumns } from '../polygons/loose-columns';
import { outlineOf } from '../polygons/outline';
import { splitAtTouches } from '../polygons/touches';
import type { Region } from '../region/region';
import { Soup } from '../region/soup';
import { areTangled, sizeByBand } from './band';
import { type Bends, joinBends } from './bends';
import { addStretch, Joints, type Junction, offsetLine } from './joints';
import { grows, keepsRightAngles, type Sizing } from './sizing';

/** Sizes edges of any direction: each moves, joints link them to one outline, and what that winds around is kept. */
export function sizeByOutline(source: Region, sizing: Sizing): Region {
  const region = splitAtTouches(source);
  const outline = new MovedOutline(region, sizing);
  return areTangled(outline.spokes()) ? sizeByBand(region, sizing) : outline.finish().merged();
}

class MovedOutline {
  private readonly soup = new Soup();
  private readonly joints: Joints;
  private readonly bends: Bends;

  constructor(
    private readonly region: Region,
    private readonly sizing: Sizing,
  ) {
    this.joints = new Joints(this.soup, sizing);
    this.bends = joinBends(looseColumns(region).ends, sizing);
    this.joinRightAngles();
    walkJunctions(this.bends.rest, {
      cornersJoin: true,
      corner: (x, y, arriving, leaving, arrivingEdge, leavingEdge) =>
        this.join({ x, y, arriving, leaving }, arrivingEdge, leavingEdge),
    });
  }

  spokes(): Float64Array {
    const [first, second] = [this.bends.spokes, this.joints.spokes];
    const all = new Float64Array(first.length + second.length);
    all.set(first);
    all.set(second, first.length);
    return all;
  }

  /** Adds the moved edges. Slanted ones on known lines are turned into spans in place, and added all at once. */
  finish(): Soup {
    const { moved, spans } = this.bends;
    let kept = 0;
    for (let edge = 0, at = 0; at < moved.length; edge++, at += SPAN_SIZE) {
      const start = moved[at + X1];
      const end = moved[at + X2];
      if (moved[at + RISE] === 0 || Number.isNaN(moved[at + OFFSET])) this.addEdge(edge, start, end);
      else {
        for (let field = 0; field < X1; field++) moved[kept + field] = moved[at + field];
        moved[kept + X1] = Math.min(start, end);
        moved[kept + X2] = Math.max(start, end);
        moved[kept + SIGN] = Math.sign(end - start);
        kept += SPAN_SIZE;
      }
    }
    this.soup.addRecords(spans);
    this.soup.addRecords(moved.subarray(0, kept));
    return this.soup;
  }

  private addEdge(edge: number, start: number, end: number): void {
    const { region, soup, sizing } = this;
    if (4 * edge < region.flat.length && Number.isInteger(start) && Number.isInteger(end)) {
      const y = region.flat[4 * edge] - region.flat[4 * edge + 3] * sizing.dy;
      soup.addEdge(start, y, end, y, 1);
    } else addStretch(soup, offsetLine(region.span(edge), sizing), start, end);
  }

  private join(corner: Junction, arrivingEdge: number, leavingEdge: number): void {
    const [endX, startX] = this.joints.join(corner);
    if (arrivingEdge >= 0) this.bends.moved[SPAN_SIZE * arrivingEdge + X2] = endX;
    if (leavingEdge >= 0) this.bends.moved[SPAN_SIZE * leavingEdge + X1] = startX;
  }

  private joinRightAngles(): void {
    if (this.region.flat.length === 0) return;
    const { verticals, links } = outlineOf(this.region);
    for (let at = 0; at < verticals.length; at += 4) {
      const sign = verticals[at + 3];
      this.joinRightAngle(verticals[at], sign, links[at >> 1], sign < 0);
      this.joinRightAngle(verticals[at], sign, links[(at >> 1) + 1], sign > 0);
    }
  }

  /** Of a vertical edge and a flat one, which arrives at it or leaves it. */
  private joinRightAngle(x: number, sign: number, edge: number, arrives: boolean): void {
    const { sizing, soup } = this;
    const y = this.region.flat[4 * edge];
    const direction = this.region.flat[4 * edge + 3];
    const opens = (direction * sign < 0 === arrives) === grows(sizing);
    if (opens && !keepsRightAngles(sizing)) {
      const [level, upright] = [horizontalSegment(y, x, x, direction), verticalSegment(x, y, y, sign)];
      return arrives
        ? this.join({ x, y, arriving: level, leaving: upright }, edge, -1)
        : this.join({ x, y, arriving: upright, leaving: level }, -1, edge);
    }
    const movedX = x - sign * sizing.dx;
    this.bends.moved[SPAN_SIZE * edge + (arrives ? X2 : X1)] = opens ? movedX : x;
    if (!opens) soup.addEdge(x, y, movedX, y, arrives ? 1 : -1);
  }
}

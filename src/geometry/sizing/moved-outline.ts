import { horizontalSegment, verticalSegment } from '../lines/segment';
import { walkJunctions } from '../region/junctions';
import { looseColumns } from '../region/loose-columns';
import { outlineOf } from '../region/outline';
import { splitAtTouches } from '../region/touches';
import type { Region } from '../region/region';
import { Soup } from '../region/soup';
import { areTangled, sizeByBand } from './band';
import { addStretch, Joints, type Junction } from './joints';
import { MovedEdges } from './moved-edges';
import { grows, keepsRightAngles, type Sizing } from './sizing';

/** Sizes edges of any direction: each moves, joints link them to one outline, and what that winds around is kept. */
export function sizeByOutline(source: Region, sizing: Sizing): Region {
  const region = splitAtTouches(source);
  const outline = new MovedOutline(region, sizing);
  const soup = outline.finish();
  return areTangled(outline.joints.spokes) ? sizeByBand(region, sizing) : soup.merged();
}

/** The same, or undefined where many spokes cross each other. */
export function sizeIfSmooth(source: Region, sizing: Sizing): Region | undefined {
  const outline = new MovedOutline(splitAtTouches(source), sizing);
  const soup = outline.finish();
  return areTangled(outline.joints.spokes) ? undefined : soup.merged();
}

class MovedOutline {
  private readonly soup = new Soup();
  readonly joints: Joints;
  private readonly edges: MovedEdges;
  /** By edge: the x at which it starts and ends once it is moved. */
  private readonly starts: Float64Array;
  private readonly ends: Float64Array;

  constructor(
    private readonly region: Region,
    private readonly sizing: Sizing,
  ) {
    this.joints = new Joints(this.soup, sizing);
    this.edges = new MovedEdges(region, sizing);
    this.starts = new Float64Array(region.edgeCount);
    this.ends = new Float64Array(region.edgeCount);
  }

  finish(): Soup {
    const { region, starts, ends, soup } = this;
    const { flat } = region;
    this.joinRightAngles();
    walkJunctions(looseColumns(region).ends, {
      cornersJoin: true,
      bend: (x, y, arrivingEdge, leavingEdge) => {
        ends[arrivingEdge] = starts[leavingEdge] = this.edges.plainJoint(x, y, arrivingEdge, leavingEdge);
        return !Number.isNaN(ends[arrivingEdge]);
      },
      corner: (x, y, arriving, leaving, arrivingEdge, leavingEdge) =>
        this.join({ x, y, arriving, leaving }, arrivingEdge, leavingEdge),
    });
    for (let edge = 0, at = 0; edge < region.edgeCount; edge++, at += 4) {
      if (at < flat.length && Number.isInteger(starts[edge]) && Number.isInteger(ends[edge])) {
        const y = flat[at] - flat[at + 3] * this.sizing.dy;
        soup.addEdge(starts[edge], y, ends[edge], y, 1);
      } else addStretch(soup, this.edges.lineOf(edge), starts[edge], ends[edge]);
    }
    return soup;
  }

  private join(corner: Junction, arrivingEdge: number, leavingEdge: number): void {
    const [endX, startX] = this.joints.join(corner);
    if (arrivingEdge >= 0) this.ends[arrivingEdge] = endX;
    if (leavingEdge >= 0) this.starts[leavingEdge] = startX;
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
    (arrives ? this.ends : this.starts)[edge] = opens ? movedX : x;
    if (!opens) soup.addEdge(x, y, movedX, y, arrives ? 1 : -1);
  }
}

import type { Box, Entry } from '../../page/data';
import type { Choice } from '../model/store';
import { type Cluster, ClusterIndex } from './clusters';
import type { Pen } from './pen';
import { drawPin, pinRadius } from './pin-sprites';
import { boxAround, boxesTouch, longerSide, type Point, toWorld, windowOf } from '../model/view';

/** Pixels. */
const CLUSTER_REACH = 42;
const SMALLEST_OUTLINED = 12;
const CLEARANCE = 30;
const LARGEST_KEPT_CLEAR = 400;

const MOST_OUTLINES = 1000;

interface Pin {
  cluster: Cluster;
  at: Point;
  radius: number;
}

/** The listed violations on the canvas: clustered from afar, with their outlines from close by. */
export class Pins {
  private readonly index: ClusterIndex;
  private drawn: Pin[] = [];

  constructor(entries: readonly Entry[], dbu: number) {
    this.index = new ClusterIndex(entries, dbu);
  }

  get bounds(): Box | undefined {
    const boxes = this.index.choices.map(({ finding }) => finding.bbox);
    return boxes.length > 0 ? boxAround(boxes) : undefined;
  }

  clusterAt([x, y]: Point): Cluster | undefined {
    return this.drawn.find(({ at, radius }) => Math.hypot(at[0] - x, at[1] - y) <= radius + 4)?.cluster;
  }

  /** Of all markers in view, however they cluster, if they are few enough to tell apart. */
  drawOutlines(pen: Pen): void {
    const window = windowOf(pen.view);
    const seen = this.index.choices.filter(({ finding }) => boxesTouch(finding.bbox, window));
    if (seen.length > MOST_OUTLINES) return;
    const path = seen.reduce((all, { finding }) => pen.traceMarker(all, finding.marker), new Path2D());
    pen.stroke(path, { color: pen.colors.found, width: 1.5 });
  }

  /** The caller draws the chosen one. Where that is seen in full, no pin stands in its way. */
  draw(pen: Pen, chosen: Choice | undefined, isChosenSeen: boolean): void {
    const { view } = pen;
    const clusters = this.index.clusters(windowOf(view, 2 * CLUSTER_REACH), CLUSTER_REACH / view.scale);
    const isInTheWay = ({ at }: Pin): boolean => {
      if (!chosen || !isChosenSeen || longerSide(chosen.finding.bbox) * view.scale > LARGEST_KEPT_CLEAR) return false;
      const reach: Box = [
        ...toWorld(view, at[0] - CLEARANCE, at[1] + CLEARANCE),
        ...toWorld(view, at[0] + CLEARANCE, at[1] - CLEARANCE),
      ];
      return boxesTouch(reach, chosen.finding.bbox);
    };
    this.drawn = clusters
      .filter(({ count, leader }) => count > 1 || leader.finding !== chosen?.finding)
      .map((cluster) => this.place(pen, cluster, isChosenSeen))
      .filter((pin) => !isInTheWay(pin));
    for (const { cluster, at } of this.drawn.toReversed()) {
      drawPin(pen, cluster.leader.entry.mark, at, cluster.count);
    }
  }

  /** A marker that is large enough to see is outlined, and its pin moves to its corner so as not to hide it. */
  private place(pen: Pen, cluster: Cluster, isInBackground: boolean): Pin {
    const { count, leader } = cluster;
    const { bbox, marker } = leader.finding;
    const radius = pinRadius(count);
    const centre = pen.at(cluster.x, cluster.y);
    const size = pen.view.scale * longerSide(bbox);
    if (size < SMALLEST_OUTLINED || (count > 1 && !isInBackground)) return { cluster, radius, at: centre };
    const stroke = {
      color: pen.colors[leader.entry.mark],
      ...(isInBackground ? { width: 1, dash: [3, 3] } : { width: 2 }),
    };
    pen.stroke(pen.traceMarker(new Path2D(), marker), stroke);
    const [right, top] = pen.at(bbox[2], bbox[3]);
    const corner: Point = [right + radius, top - radius];
    return { cluster, radius, at: pen.isOnCanvas(corner) ? corner : centre };
  }
}

import type { Box } from '../../page/data';
import { Quadtree } from '../../geometry/trees/quadtree';
import { type Entry, type Mark, MARKS } from '../../page/data';
import type { Choice } from '../model/store';
import { boxAround, centreOf } from '../model/view';

/** Markers that are too close to tell apart, or a single one. */
export interface Cluster {
  count: number;
  /** The mean of their centres, in micrometres. */
  x: number;
  y: number;
  /** Around their centres. */
  box: Box;
  /** The most pressing of them. */
  leader: Choice;
}

function rankOf(mark: Mark): number {
  return MARKS.indexOf(mark);
}

function merge(into: Cluster, other: Cluster): void {
  const count = into.count + other.count;
  into.x += ((other.x - into.x) * other.count) / count;
  into.y += ((other.y - into.y) * other.count) / count;
  into.count = count;
  into.box = boxAround([into.box, other.box]);
}

/** The markers of one mark, with running sums along the quadtree's order, so that a node is summed in one step. */
class MarkIndex {
  private readonly tree: Quadtree;
  private readonly centres: Int32Array;
  private readonly sums: Float64Array;

  constructor(
    private readonly choices: readonly Choice[],
    private readonly unit: number,
  ) {
    this.centres = new Int32Array(2 * choices.length);
    choices.forEach(({ finding }, i) =>
      this.centres.set(
        centreOf(finding.bbox).map((value) => Math.round(value / unit)),
        2 * i,
      ),
    );
    this.tree = Quadtree.ofPoints(this.centres, 1);
    this.sums = new Float64Array(2 * choices.length + 2);
    this.tree.order.forEach((item, i) => {
      this.sums[2 * i + 2] = this.sums[2 * i] + this.centres[2 * item];
      this.sums[2 * i + 3] = this.sums[2 * i + 1] + this.centres[2 * item + 1];
    });
  }

  /** With one point to a leaf, every marker comes in a group, if only of itself. */
  groups(window: Box, reach: number): Cluster[] {
    const { unit, sums, tree } = this;
    const [left, bottom, right, top] = window.map((value) => value / unit);
    const groups: Cluster[] = [];
    const add = (start: number, end: number, ...box: Box): void => {
      const mean = (axis: number): number => ((sums[2 * end + axis] - sums[2 * start + axis]) * unit) / (end - start);
      const leader = this.choices[tree.order[start]];
      groups.push({ count: end - start, x: mean(0), y: mean(1), box: box.map((value) => value * unit) as Box, leader });
    };
    tree.summarize(left, bottom, right, top, reach / unit, () => undefined, add);
    return groups.sort((a, b) => b.count - a.count);
  }
}

/** Groups the markers of some entries for any window and scale, in a time that follows the window's pixels. */
export class ClusterIndex {
  readonly choices: Choice[];
  private readonly byMark: MarkIndex[];

  constructor(entries: readonly Entry[], dbu: number) {
    this.choices = entries.flatMap((entry) => entry.findings.map((finding) => ({ entry, finding })));
    this.byMark = MARKS.map(
      (mark) =>
        new MarkIndex(
          this.choices.filter(({ entry }) => entry.mark === mark),
          dbu,
        ),
    );
  }

  /**
   * Clusters that are at least about `reach` apart, most pressing first. Those that stand never share one with those
   * that don't, so that one new error is not lost among a thousand waived ones.
   */
  clusters(window: Box, reach: number): Cluster[] {
    const clusters: Cluster[] = [];
    const stands = ({ leader }: Cluster): boolean => rankOf(leader.entry.mark) < rankOf('known');
    for (const group of this.byMark.flatMap((index) => index.groups(window, reach))) {
      const near = clusters.find(
        (other) => (other.x - group.x) ** 2 + (other.y - group.y) ** 2 < reach ** 2 && stands(other) === stands(group),
      );
      if (near) merge(near, group);
      else clusters.push(group);
    }
    return clusters;
  }
}

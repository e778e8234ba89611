import type { Neighbour } from '../../geometry/trees/kd-tree';
import { MinHeap } from '../../geometry/min-heap';
import type { Scene } from '../../layout/scene/scene';
import { untransformBounds } from '../../layout/scene/transform';
import { type Instance, rootInstance } from '../../layout/scene/walk';
import type { CellTrees } from './cell-trees';
import { Copies } from './copies';
import type { Hit, NearHit } from './layer-index';
import type { Probe } from '../model/probe';
import { distanceBetweenBounds } from '../model/relations';

/**
 * A best-first search through the hierarchy. Cells, parts of arrays and shapes wait in one queue by their distance, so
 * nothing is opened that lies further away than the last shape asked for.
 */
export class NearestSearch implements Iterable<NearHit> {
  private readonly queue = new MinHeap();
  private readonly steps: (() => Hit | undefined)[] = [];

  constructor(
    private readonly scene: Scene,
    private readonly trees: CellTrees,
    private readonly probe: Probe,
    private readonly hitAt: (instance: Instance, slot: number) => Hit,
  ) {}

  *[Symbol.iterator](): Generator<NearHit> {
    this.openCell(rootInstance(this.scene));
    while (this.queue.size > 0) {
      const distance = this.queue.leastKey;
      const hit = this.steps[-this.queue.pop()]();
      if (hit) yield { hit, distance };
    }
  }

  /** Among equal distances the latest goes first, so that a heap of equal copies is not opened in full. */
  private schedule(distance: number, step: () => Hit | undefined): void {
    this.queue.push(distance, 1 - this.steps.push(step));
  }

  /** Keeps the next of the neighbours in the queue. */
  private follow(neighbours: Iterator<Neighbour>, open: (slot: number) => Hit | undefined): void {
    const next = neighbours.next();
    if (next.done) return;
    this.schedule(next.value.distance, () => {
      this.follow(neighbours, open);
      return open(next.value.index);
    });
  }

  private openCell(instance: Instance): undefined {
    const { x1: x, y1: y } = untransformBounds(instance, this.probe.bounds);
    const shapeAt = (slot: number): Hit => this.hitAt(instance, slot);
    const distanceTo = (slot: number): number => this.probe.distanceTo(shapeAt(slot));
    this.follow(this.trees.placementsOf(instance.cell).byDistance(x, y), (slot) =>
      this.openCopies(Copies.inSlot(this.scene, instance, slot)),
    );
    this.follow(this.trees.shapesOf(instance.cell).byDistance(x, y, { distanceTo }), shapeAt);
  }

  private openCopies(copies: Copies): undefined {
    if (copies.count === 1) return this.openCell(copies.first());
    for (const half of copies.halves()) {
      this.schedule(distanceBetweenBounds(half.extent(), this.probe.bounds), () => this.openCopies(half));
    }
  }
}

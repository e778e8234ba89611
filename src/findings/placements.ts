import type { Layout } from '../layout/model';
import { namedInstance, placementInParent } from '../layout/scene/find';
import type { Instance } from '../layout/scene/walk';
import type { Placement } from './model';

const [SAME_HASH, KEY_SIZE] = [4, 5];

/** Numbers the placements that violations refer to, each once. */
export class PlacementTable {
  readonly placements: Placement[];
  /** For each placement: where it is in the top cell, its cell and orientation, its parent, the last with its hash. */
  private readonly keys = new Array<number>(KEY_SIZE).fill(0);
  private readonly byHash = new Map<number, number>();
  /** By depth. */
  private readonly latest: number[] = [];

  constructor(
    private readonly layout: Layout,
    top: number,
    private readonly scale: (units: number) => number,
  ) {
    this.placements = [{ cell: layout.cells[top].name, x: 0, y: 0, rotate: 0, mirror: false }];
  }

  numberOf(placed: Instance): number {
    const instance = namedInstance(this.layout, placed);
    if (!instance.parent) return 0;
    const parent = this.numberOf(instance.parent);
    // Violations come in Z order, so most of a path is that of the one before.
    const last = this.latest[instance.depth];
    if (last !== undefined && this.matches(last, instance, parent)) return last;
    const hash = (Math.imul(instance.dx, 0x9e3779b1) ^ Math.imul(instance.dy, 0x85ebca6b) ^ instance.cell) >> 2;
    let number = this.byHash.get(hash) ?? 0;
    while (number !== 0 && !this.matches(number, instance, parent)) number = this.keys[KEY_SIZE * number + SAME_HASH];
    return (this.latest[instance.depth] = number || this.add(instance, parent, hash));
  }

  private matches(number: number, { cell, orientation, dx, dy }: Instance, parent: number): boolean {
    const { keys } = this;
    const at = KEY_SIZE * number;
    return keys[at] === dx && keys[at + 1] === dy && keys[at + 2] === 8 * cell + orientation && keys[at + 3] === parent;
  }

  private add(instance: Instance, parent: number, hash: number): number {
    const { dx, dy } = instance;
    this.keys.push(dx, dy, 8 * instance.cell + instance.orientation, parent, this.byHash.get(hash) ?? 0);
    this.byHash.set(hash, this.placements.length);
    const { orientation, x, y } = placementInParent(instance);
    const rotate = (90 * (orientation & 3)) as Placement['rotate'];
    const cell = this.layout.cells[instance.cell].name;
    return (
      this.placements.push({ cell, parent, x: this.scale(x), y: this.scale(y), rotate, mirror: orientation > 3 }) - 1
    );
  }
}

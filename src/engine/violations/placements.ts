import type { Layout } from '../../layout/model';
import { namedInstance, placementInParent } from '../../layout/scene/find';
import type { Instance } from '../../layout/scene/walk';
import type { Placement } from '../result';

/** Numbers the placements that violations refer to, each once. */
export class PlacementTable {
  readonly placements: Placement[];
  private readonly numbers = new Map<string, number>();
  private readonly known = new WeakMap<Instance, number>();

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
    const number = this.known.get(instance) ?? this.add(instance, this.numberOf(instance.parent));
    this.known.set(instance, number);
    return number;
  }

  private add(instance: Instance, parent: number): number {
    const key = `${parent} ${instance.cell} ${instance.orientation} ${instance.dx} ${instance.dy}`;
    const known = this.numbers.get(key);
    if (known !== undefined) return known;
    const { orientation, x, y } = placementInParent(instance);
    const rotate = (90 * (orientation & 3)) as Placement['rotate'];
    const cell = this.layout.cells[instance.cell].name;
    this.numbers.set(key, this.placements.length);
    return (
      this.placements.push({ cell, parent, x: this.scale(x), y: this.scale(y), rotate, mirror: orientation > 3 }) - 1
    );
  }
}

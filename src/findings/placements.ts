import type { Layout } from '../layout/model';
import { namedInstance, placementInParent } from '../layout/scene/find';
import { XX, XY, YX, YY } from '../layout/scene/transform';
import type { Instance } from '../layout/scene/walk';
import { Column } from '../support/column';
import type { Box, Placement } from './model';
import type { Scale } from './scale';

/** A placement's row: where it is in the top cell, its cell and orientation, its parent, the last with its hash. */
const [DX, DY, CELL_AND_TURN, PARENT, SAME_HASH, ROW_SIZE] = [0, 1, 2, 3, 4, 5];

/** A box of the top cell in a placement's coordinates. `rows` are those of its table. */
export function boxInPlacement(rows: Float64Array, placement: number, box: Float64Array, scale: Scale): Box {
  const at = ROW_SIZE * placement;
  const turn = rows[at + CELL_AND_TURN] & 7;
  const x1 = box[0] - rows[at + DX];
  const y1 = box[1] - rows[at + DY];
  const x2 = box[2] - rows[at + DX];
  const y2 = box[3] - rows[at + DY];
  const ax = XX[turn] * x1 + YX[turn] * y1;
  const ay = XY[turn] * x1 + YY[turn] * y1;
  const bx = XX[turn] * x2 + YX[turn] * y2;
  const by = XY[turn] * x2 + YY[turn] * y2;
  return [scale(Math.min(ax, bx)), scale(Math.min(ay, by)), scale(Math.max(ax, bx)), scale(Math.max(ay, by))];
}

const hashOf = (dx: number, dy: number, cellAndTurn: number): number =>
  Math.imul(Math.imul(dx, 0x9e3779b1) ^ Math.imul(dy + cellAndTurn, 0x85ebca6b) ^ (dx >> 7), 0xc2b2ae35);

/** Numbers the placements that violations refer to, each once. */
export class PlacementTable {
  readonly placements: Placement[];
  readonly rows = new Column(Float64Array);
  /** By the high bits of a hash: the latest placement with them, or 0. */
  private slots = new Int32Array(64);
  /** By depth. */
  private readonly latest: number[] = [];
  private asked?: Instance;
  private answer = 0;

  constructor(
    private readonly layout: Layout,
    top: number,
    private readonly scale: Scale,
  ) {
    this.placements = [{ cell: layout.cells[top].name, x: 0, y: 0, rotate: 0, mirror: false }];
    this.rows.pushAll([0, 0, 8 * top, 0, 0]);
  }

  numberOf(placed: Instance): number {
    // A violation's sides and its owner are mostly in one instance.
    if (placed !== this.asked) this.answer = this.lookUp(placed);
    this.asked = placed;
    return this.answer;
  }

  private lookUp(placed: Instance): number {
    const instance = namedInstance(this.layout, placed);
    if (!instance.parent) return 0;
    const parent = this.lookUp(instance.parent);
    // Violations come in Z order, so most of a path is that of the one before.
    const last = this.latest[instance.depth];
    if (last !== undefined && this.matches(last, instance, parent)) return last;
    let number = this.slots[this.slotOf(instance.dx, instance.dy, 8 * instance.cell + instance.orientation)];
    while (number !== 0 && !this.matches(number, instance, parent))
      number = this.rows.values[ROW_SIZE * number + SAME_HASH];
    return (this.latest[instance.depth] = number || this.add(instance, parent));
  }

  private slotOf(dx: number, dy: number, cellAndTurn: number): number {
    return hashOf(dx, dy, cellAndTurn) >>> (Math.clz32(this.slots.length) + 1);
  }

  private matches(number: number, { cell, orientation, dx, dy }: Instance, parent: number): boolean {
    const rows = this.rows.values;
    const at = ROW_SIZE * number;
    return (
      rows[at + DX] === dx &&
      rows[at + DY] === dy &&
      rows[at + CELL_AND_TURN] === 8 * cell + orientation &&
      rows[at + PARENT] === parent
    );
  }

  private add(instance: Instance, parent: number): number {
    const { orientation, x, y } = placementInParent(instance);
    const rotate = (90 * (orientation & 3)) as Placement['rotate'];
    const cell = this.layout.cells[instance.cell].name;
    const number = this.placements.length;
    this.placements.push({ cell, parent, x: this.scale(x), y: this.scale(y), rotate, mirror: orientation > 3 });
    this.rows.pushAll([instance.dx, instance.dy, 8 * instance.cell + instance.orientation, parent, 0]);
    if (2 * number === this.slots.length) {
      this.slots = new Int32Array(8 * number);
      for (let earlier = 1; earlier < number; earlier++) this.file(earlier);
    }
    this.file(number);
    return number;
  }

  private file(number: number): void {
    const rows = this.rows.values;
    const at = ROW_SIZE * number;
    const slot = this.slotOf(rows[at + DX], rows[at + DY], rows[at + CELL_AND_TURN]);
    rows[at + SAME_HASH] = this.slots[slot];
    this.slots[slot] = number;
  }
}

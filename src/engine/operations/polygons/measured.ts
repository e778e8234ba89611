import { boxOf, type Elements, elementsOf } from '../../../geometry/elements/elements';
import { isOrthogonal, ringLength } from '../../../geometry/lines/rings';
import type { ShapeCondition, ShapeQuantity } from '../../../plan/nodes/polygons';
import { isInRange } from '../../../plan/plan';
import type { Grid } from '../../model/grid';
import { type Areas, nearEach, type OperationOf } from './common';

/** One element, in database units. */
class Measures {
  readonly width: number;
  readonly height: number;
  readonly area: number;

  constructor(
    private readonly elements: Elements,
    private readonly element: number,
  ) {
    const box = boxOf(elements, element);
    this.width = box[2] - box[0];
    this.height = box[3] - box[1];
    this.area = elements.area(element);
  }

  get isRectangle(): boolean {
    return this.area === this.width * this.height;
  }

  get rings(): number[][] {
    return this.elements.rings(this.element);
  }

  get perimeter(): number {
    if (this.isRectangle) return 2 * (this.width + this.height);
    return this.rings.reduce((sum, ring) => sum + ringLength(ring), 0);
  }
}

/** Each with the power of length that it is measured in. */
const QUANTITIES: Record<ShapeQuantity, [0 | 1 | 2, (of: Measures) => number]> = {
  area: [2, ({ area }) => area],
  perimeter: [1, ({ perimeter }) => perimeter],
  boxWidth: [1, ({ width }) => width],
  boxHeight: [1, ({ height }) => height],
  shortSide: [1, ({ width, height }) => Math.min(width, height)],
  longSide: [1, ({ width, height }) => Math.max(width, height)],
  aspect: [0, ({ width, height }) => Math.max(width, height) / Math.min(width, height)],
  boxRatio: [0, ({ width, height, area }) => (width * height) / area],
  relativeHeight: [0, ({ width, height }) => height / width],
  holes: [0, (of) => (of.isRectangle ? 0 : of.rings.length - 1)],
};

function testOf(where: ShapeCondition, grid: Grid): (of: Measures) => boolean {
  if ('shape' in where) {
    if (where.shape === 'rectilinear') return (of) => of.isRectangle || of.rings.every(isOrthogonal);
    return (of) => of.isRectangle && (where.shape === 'rectangle' || of.width === of.height);
  }
  const [dimension, valueOf] = QUANTITIES[where.quantity];
  const inUnits = (limit: number): number => [limit, grid.units(limit), grid.areaUnits(limit)][dimension];
  const range = Object.fromEntries(Object.entries(where.range).map(([end, limit]) => [end, inUnits(limit as number)]));
  return (of) => isInRange(valueOf(of), range);
}

export const measured: OperationOf<'measured'> = {
  apply({ where, invert, apart }, [layer], { grid }) {
    const elements = elementsOf(layer as Areas, apart);
    const holds = testOf(where, grid);
    const flags = new Uint8Array(elements.count);
    return elements.select(flags.map((_, i) => Number(holds(new Measures(elements, i)) !== invert)));
  },
  tiled: () => nearEach(0),
};

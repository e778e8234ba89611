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

const QUANTITIES: Record<ShapeQuantity, (of: Measures, grid: Grid) => number> = {
  area: ({ area }, grid) => grid.squareMicrometres(area),
  perimeter: ({ perimeter }, grid) => grid.micrometres(perimeter),
  boxWidth: ({ width }, grid) => grid.micrometres(width),
  boxHeight: ({ height }, grid) => grid.micrometres(height),
  shortSide: ({ width, height }, grid) => grid.micrometres(Math.min(width, height)),
  longSide: ({ width, height }, grid) => grid.micrometres(Math.max(width, height)),
  aspect: ({ width, height }) => Math.max(width, height) / Math.min(width, height),
  boxRatio: ({ width, height, area }) => (width * height) / area,
  relativeHeight: ({ width, height }) => height / width,
  holes: (of) => (of.isRectangle ? 0 : of.rings.length - 1),
};

function holds(where: ShapeCondition, of: Measures, grid: Grid): boolean {
  if ('quantity' in where) return isInRange(QUANTITIES[where.quantity](of, grid), where.range);
  if (where.shape === 'rectilinear') return of.isRectangle || of.rings.every(isOrthogonal);
  return of.isRectangle && (where.shape === 'rectangle' || of.width === of.height);
}

export const measured: OperationOf<'measured'> = {
  apply({ where, invert, apart }, [layer], { grid }) {
    const elements = elementsOf(layer as Areas, apart);
    const flags = new Uint8Array(elements.count);
    return elements.select(flags.map((_, i) => Number(holds(where, new Measures(elements, i), grid) !== invert)));
  },
  tiled: () => nearEach(0),
};

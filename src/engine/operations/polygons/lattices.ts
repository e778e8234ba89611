import {
  isOnLattice,
  type Lattice,
  snappedRegion,
  snappedRing,
  verticesOff,
} from '../../../geometry/elements/snapping';
import { greatestDivisor } from '../../../geometry/lines/line';
import type { ShapeList } from '../../../geometry/lists/shape-list';
import { Region, spanBounds } from '../../../geometry/region/region';
import type { Grid } from '../../model/grid';
import { matters, seesWhole, type View } from '../../model/operation';
import { nearEach, type OperationOf, pairsOf } from './common';

interface Steps {
  stepX: number;
  stepY: number;
}

function latticeOf({ stepX, stepY }: Steps, { grid, origin }: View): Lattice {
  return { stepX: grid.wholeUnits(stepX), stepY: grid.wholeUnits(stepY), through: { x: -origin.x, y: -origin.y } };
}

function periodOf({ stepX, stepY }: Steps, grid: Grid): number {
  const [a, b] = [stepX, stepY].map((step) => Math.max(1, grid.wholeUnits(step)));
  return (a * b) / greatestDivisor(a, b);
}

const snapReach = ({ stepX, stepY }: Steps, grid: Grid): number => grid.wholeUnits(Math.max(stepX, stepY)) + 2;

export const offGrid: OperationOf<'offGrid'> = {
  apply(node, [layer], view) {
    const lattice = latticeOf(node, view);
    const dots: number[] = [];
    if (layer instanceof Region) {
      const found = verticesOff(layer, lattice);
      for (let at = 0; at < found.length; at += 2) {
        const [x, y] = [found[at], found[at + 1]];
        if (matters(view, x, y, x, y)) dots.push(x, y, x, y, x, y, x, y);
      }
      return pairsOf(dots);
    }
    for (const ring of (layer as ShapeList).polygons.flat()) {
      for (let at = 0; at < ring.length; at += 2) {
        const [x, y] = [ring[at], ring[at + 1]];
        if (!isOnLattice(x, y, lattice)) dots.push(x, y, x, y, x, y, x, y);
      }
    }
    return pairsOf(dots);
  },
  tiled: (node, grid) => ({ reach: 2, period: periodOf(node, grid), longest: 0 }),
};

export const snap: OperationOf<'snap'> = {
  apply(node, [layer], view) {
    const lattice = latticeOf(node, view);
    if (!(layer instanceof Region)) {
      const shapes = layer as ShapeList;
      return { ...shapes, polygons: shapes.polygons.map((rings) => rings.map((ring) => snappedRing(ring, lattice))) };
    }
    // Where a slanted edge comes to lie depends on both its ends.
    const reach = snapReach(node, view.grid);
    const isInDoubt = layer.loose
      .filter(({ line }) => line.rise !== 0)
      .map(spanBounds)
      .some(({ x1, y1, x2, y2 }) => matters(view, x1, y1, x2, y2, reach) && !seesWhole(view, x1, y1, x2, y2));
    return isInDoubt ? undefined : snappedRegion(layer, lattice);
  },
  tiled(node, grid) {
    const [reach, period] = [snapReach(node, grid), periodOf(node, grid)];
    return node.kind === 'polygons' ? { reach, period, judges: true } : { ...nearEach(reach), period };
  },
};

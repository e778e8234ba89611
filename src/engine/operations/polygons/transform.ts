import type { EdgeSet } from '../../../geometry/edges/edge-set';
import { placedEdges, placedEnds, placedShapes, pointMapper } from '../../../geometry/elements/placement';
import type { EdgePairs } from '../../../geometry/lists/edge-pairs';
import type { ShapeList } from '../../../geometry/lists/shape-list';
import type { Texts } from '../../../geometry/lists/texts';
import { movedRegion } from '../../../geometry/region/move';
import type { Region } from '../../../geometry/region/region';
import { nearEach, type OperationOf } from './common';

export const transform: OperationOf<'transform'> = {
  apply({ kind, mirror, angle, scale, dx, dy }, [layer], { grid }) {
    const placement = { mirror, angle, scale, dx: grid.units(dx), dy: grid.units(dy) };
    switch (kind) {
      case 'polygons':
        return movedRegion(layer as Region, grid.wholeUnits(dx), grid.wholeUnits(dy));
      case 'shapes':
        return { ...(layer as ShapeList), polygons: placedShapes((layer as ShapeList).polygons, placement) };
      case 'edges':
        return placedEdges(layer as EdgeSet, placement);
      case 'edgePairs': {
        const pairs = layer as EdgePairs;
        return { ...pairs, coordinates: Int32Array.from(placedEnds(pairs.coordinates, placement)) };
      }
      case 'texts':
        return { ...(layer as Texts), points: Int32Array.from(pointMapper(placement)((layer as Texts).points)) };
    }
  },
  tiled({ kind, mirror, angle, scale, dx, dy }, grid) {
    const shift = [dx, dy].map((by) => Math.abs(grid.units(by)));
    if (mirror || angle !== 0 || scale !== 1 || !shift.every(Number.isInteger)) return undefined;
    const reach = Math.max(...shift) + 1;
    return kind === 'polygons' ? { reach } : nearEach(reach);
  },
};

import { boundsOfPoints } from '../../../geometry/bounds';
import { boxOf, mapElements } from '../../../geometry/elements/elements';
import { boxRing } from '../../../geometry/elements/ring-corners';
import { roundedRing } from '../../../geometry/elements/rounding';
import { smoothedRing } from '../../../geometry/elements/smoothing';
import { mergeShapes, reversedRing, separatePolygons, type ShapeList } from '../../../geometry/lists/shape-list';
import { clip } from '../../../geometry/region/clip';
import { atLeast, FILLS } from '../../../geometry/region/fill';
import { EMPTY_REGION, type Region } from '../../../geometry/region/region';
import { Soup } from '../../../geometry/region/soup';
import { sizeBy as sizeRegion } from '../../../geometry/sizing/size';
import { keepsRightAngles, reachOf, type Sizing } from '../../../geometry/sizing/sizing';
import type { Grid } from '../../model/grid';
import { type Areas, nearEach, type NodeOf, type OperationOf } from './common';

function sizingOf({ dx, dy, limit }: NodeOf<'sizeBy'>, grid: Grid): Sizing {
  return { dx: grid.wholeUnits(dx), dy: grid.wholeUnits(dy), limit };
}

export const sizeBy: OperationOf<'sizeBy'> = {
  apply(node, [layer], { grid, trusted }) {
    const sizing = sizingOf(node, grid);
    if (node.kind === 'polygons') return sizeRegion(clip(layer as Region, trusted), sizing);
    return mapElements(layer as Areas, node.apart, (shapes, shape) => {
      const [x1, y1, x2, y2] = boxOf(shapes, shape);
      const { dx, dy } = sizing;
      if (keepsRightAngles(sizing) && shapes.area(shape) === (x2 - x1) * (y2 - y1)) {
        return x1 - dx < x2 + dx && y1 - dy < y2 + dy ? [[boxRing(x1 - dx, y1 - dy, x2 + dx, y2 + dy)]] : [];
      }
      const sized = sizeRegion(mergeShapes({ polygons: [shapes.rings(shape)] }), sizing);
      return separatePolygons(sized, false).polygons;
    });
  },
  tiled(node, grid) {
    const reach = reachOf(sizingOf(node, grid));
    return node.kind === 'polygons' ? { reach } : nearEach(reach);
  },
};

export const overlaps: OperationOf<'overlaps'> = {
  apply({ least }, [layer]) {
    const shapes = layer as ShapeList;
    if (least > shapes.polygons.length) return EMPTY_REGION;
    // A fill tells only small counts apart, so the shapes are laid in a pit.
    const { x1, y1, x2, y2 } = boundsOfPoints(shapes.polygons.flatMap(([outline]) => outline));
    const pit = new Soup();
    pit.addRing(boxRing(x1, y1, x2, y2), 1 - least);
    return mergeShapes(shapes, FILLS.positive, pit);
  },
  tiled: () => ({ reach: 0 }),
};

export const oddParts: OperationOf<'oddParts'> = {
  apply: (_, [layer]) =>
    mapElements(layer as ShapeList, false, (shapes, shape) => {
      const soup = new Soup();
      for (const ring of shapes.rings(shape)) soup.addRing(ring);
      return separatePolygons(soup.merged(FILLS.negative | atLeast(2)), false).polygons;
    }),
  tiled: () => ({ reach: 1, perElement: true }),
};

export const rings: OperationOf<'rings'> = {
  apply: ({ keep, apart }, [layer]) =>
    mapElements(layer as Areas, apart, (elements, element) => {
      const own = elements.rings(element);
      return keep === 'holes'
        ? own.slice(1).map((hole) => [reversedRing(hole)])
        : own.slice(0, 1).map((ring) => [ring]);
    }),
  tiled: () => ({ reach: 1, perElement: true }),
};

export const roundCorners: OperationOf<'roundCorners'> = {
  apply({ inner, outer, sides, apart }, [layer], { grid }) {
    const rounding = { inner: grid.units(inner), outer: grid.units(outer), sides };
    return mapElements(layer as Areas, apart, (elements, element) =>
      [elements.rings(element).map((ring) => roundedRing(ring, rounding))].filter((own) => own.length > 0),
    );
  },
  tiled: () => ({ reach: 1, perElement: true }),
};

export const smooth: OperationOf<'smooth'> = {
  apply({ tolerance, keepsUpright, apart }, [layer], { grid }) {
    const smoothing = { tolerance: grid.wholeUnits(tolerance), keepsUpright };
    return mapElements(layer as Areas, apart, (elements, element) => {
      const [outline = [], ...holes] = elements.rings(element).map((ring) => smoothedRing(ring, smoothing));
      return outline.length === 0 ? [] : [[outline, ...holes.filter((hole) => hole.length > 0)]];
    });
  },
  tiled: () => ({ reach: 1, perElement: true }),
};

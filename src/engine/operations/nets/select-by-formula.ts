import { boundsOfPoints } from '../../../geometry/bounds';
import { isOrthogonal, ringArea, ringLength } from '../../../geometry/lines/rings';
import { isBox, polygonSource } from '../../../geometry/lists/polygon-source';
import type { Rings, ShapeList } from '../../../geometry/lists/shape-list';
import type { Region } from '../../../geometry/region/region';
import type { ShapeFact } from '../../../plan/nodes/formula';
import type { PropertyNode } from '../../../plan/nodes/nets';
import { type Operation, seesWhole } from '../../model/operation';
import { Annotator } from './annotator';
import type { FormulaValue } from './formula-values';

const total = (rings: Rings, amountOf: (ring: number[]) => number): number =>
  rings.reduce((sum, ring) => sum + amountOf(ring), 0);

function sidesOf([outline]: Rings, dbu: number): [number, number] {
  const { x1, y1, x2, y2 } = boundsOfPoints(outline);
  return [(x2 - x1) * dbu, (y2 - y1) * dbu];
}

const FACTS: Record<ShapeFact, (rings: Rings, dbu: number) => FormulaValue> = {
  area: (rings, dbu) => Math.abs(total(rings, ringArea)) * dbu * dbu,
  perimeter: (rings, dbu) => total(rings, ringLength) * dbu,
  holes: (rings) => BigInt(rings.length - 1),
  num_points: (rings) => BigInt(total(rings, ({ length }) => length / 2)),
  is_box: isBox,
  is_rectilinear: (rings) => rings.every(isOrthogonal),
  'bbox.width': (rings, dbu) => sidesOf(rings, dbu)[0],
  'bbox.height': (rings, dbu) => sidesOf(rings, dbu)[1],
  'bbox.area': (rings, dbu) => sidesOf(rings, dbu).reduce((width, height) => width * height),
};

export const selectByFormula: Operation<PropertyNode & { op: 'selectByFormula' }> = {
  apply({ annotation }, [layer], view) {
    const source = polygonSource(layer as Region | ShapeList, true);
    let polygon = 0;
    const annotator = new Annotator(() => ({
      ofShape: (fact) => () => FACTS[fact](source.ringsOf(polygon), view.grid.dbu),
      ofNet() {
        throw new Error('A formula on polygons asks for a net.');
      },
    }));
    const copies = annotator.copiesOf(annotation);
    const flags = new Uint8Array(source.count);
    for (; polygon < source.count; polygon++) {
      // A part of a polygon could make the formula fail where the whole does not.
      const { x1, y1, x2, y2 } = source.boundsOf(polygon);
      annotator.next();
      flags[polygon] = Number(seesWhole(view, x1, y1, x2, y2) && copies().length > 0);
    }
    return source.select(flags);
  },
  tiled: () => ({ reach: 0, perElement: true, staysNear: true }),
};

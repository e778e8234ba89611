import { mergeShapes, type Rings, separatePolygons, type ShapeList } from '../../../geometry/lists/shape-list';
import type { PropertyNode } from '../../../plan/nodes/nets';
import { groupBy } from '../../../support/group';
import type { Operations } from '../../model/operation';
import { selectByFormula } from './select-by-formula';

function mergeByProperty({ polygons, properties = [] }: ShapeList): ShapeList {
  const merged: { polygons: Rings[]; properties: number[] } = { polygons: [], properties: [] };
  for (const [property, members] of groupBy([...polygons.keys()], (shape) => properties[shape] ?? 0)) {
    for (const rings of separatePolygons(mergeShapes({ polygons: members.map((shape) => polygons[shape]) })).polygons) {
      merged.polygons.push(rings);
      merged.properties.push(property);
    }
  }
  return merged;
}

export const NET_OPERATIONS: Operations<PropertyNode> = {
  selectByFormula,
  mergeByProperty: { apply: (_, [shapes]) => mergeByProperty(shapes as ShapeList) },
  propertyTexts: {
    apply({ prefix }, [shapes]) {
      const { polygons, properties = [] } = shapes as ShapeList;
      return {
        strings: polygons.map((_, shape) => prefix + String(properties[shape])),
        points: Int32Array.from(polygons.flatMap(([outline]) => outline.slice(0, 2))),
      };
    },
  },
};

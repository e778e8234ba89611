// Where shapes abut and are not merged, KLayout takes their seam for outline, unless it is horizontal.
import { boundsOfPoints } from '../bounds';
import { partsAlong, partsOnSide } from '../edges/edge-parts';
import { type EdgeSet, edgeSetOf } from '../edges/edge-set';
import { mergeShapes, type ShapeList } from '../lists/shape-list';
import { EdgeList } from './edge-list';

function steepSidesOf(polygons: ShapeList['polygons']): EdgeSet {
  const sides = new EdgeList(4 * polygons.length);
  for (const rings of polygons) {
    for (const ring of rings) {
      for (let at = 0, last = ring.length - 2; at < ring.length; last = at, at += 2)
        if (ring[last + 1] !== ring[at + 1]) sides.add(ring[last], ring[last + 1], ring[at], ring[at + 1]);
    }
  }
  return sides.finish();
}

/** Of edges that lie inside the union of the shapes: all but the stretches on such a seam, which no shape lies across. */
export function offSeams(inside: EdgeSet, shapes: ShapeList): EdgeSet {
  if (inside.isEmpty) return inside;
  const onSides = partsAlong(inside, steepSidesOf(shapes.polygons), 'covered');
  if (onSides.isEmpty) return inside;
  const spanned = shapes.polygons.flatMap((rings) => {
    const near = onSides.near(boundsOfPoints(rings[0])).map((edge) => onSides.segment(edge));
    if (near.length === 0) return [];
    const within = partsOnSide(edgeSetOf(near), mergeShapes({ polygons: [rings] }), 'inside', false);
    // A shape can abut itself, as on the way to its hole.
    return partsAlong(within, steepSidesOf([rings]), 'bare').segments();
  });
  return partsAlong(inside, partsAlong(onSides, edgeSetOf(spanned), 'bare'), 'bare');
}

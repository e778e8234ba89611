// Where shapes abut and are not merged, KLayout takes their seam for outline, unless it is horizontal.
import { boundsOfPoints } from '../bounds';
import { partsAlong, partsOnSide } from '../edges/edge-parts';
import { EdgeSet, edgeSetOf, NO_EDGES } from '../edges/edge-set';
import { mergeShapes, type ShapeList } from '../lists/shape-list';
import { shapeOutlines } from './outlines';

const withoutHorizontal = ({ vertical, loose }: EdgeSet): EdgeSet =>
  new EdgeSet(
    NO_EDGES.horizontal,
    vertical,
    loose.filter(({ dy }) => dy !== 0),
  );

/** Of edges that lie inside the union of the shapes: all but the stretches on such a seam, which no shape lies across. */
export function offSeams(inside: EdgeSet, shapes: ShapeList): EdgeSet {
  const steep = withoutHorizontal(inside);
  if (steep.isEmpty) return inside;
  const onSides = partsAlong(steep, shapeOutlines(shapes).edges, 'covered');
  if (onSides.isEmpty) return inside;
  const spanned = shapes.polygons.flatMap((rings) => {
    const near = onSides.near(boundsOfPoints(rings[0])).map((edge) => onSides.segment(edge));
    if (near.length === 0) return [];
    const shape = { polygons: [rings] };
    const within = partsOnSide(edgeSetOf(near), mergeShapes(shape), 'inside', false);
    // A shape can abut itself, as on the way to its hole.
    return partsAlong(within, shapeOutlines(shape).edges, 'bare').segments();
  });
  return partsAlong(inside, partsAlong(onSides, edgeSetOf(spanned), 'bare'), 'bare');
}

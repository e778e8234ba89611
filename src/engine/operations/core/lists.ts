// Operations that bring in a script's own geometry, and that go between merged polygons and lists.
import { edgeSetOf } from '../../../geometry/edges/edge-set';
import { edgeBetween } from '../../../geometry/lines/segment';
import { mergeShapes, separatePolygons, type ShapeList } from '../../../geometry/lists/shape-list';
import type { Region } from '../../../geometry/region/region';
import type { SourceNode } from '../../../plan/nodes/sources';
import type { Operations } from '../../model/operation';
import { joinLayers, pickByBox, touching } from '../../stored/kinds';
import { grown } from '../../../geometry/bounds';

export type ListNode = Exclude<SourceNode, { op: `drawn${string}` }>;

export const LIST_OPERATIONS: Operations<ListNode> = {
  givenShapes: { apply: ({ polygons }) => ({ polygons }) },
  givenEdges: {
    apply: ({ coordinates: c }) =>
      edgeSetOf(
        Array.from({ length: c.length / 4 }, (_, i) => edgeBetween(c[4 * i], c[4 * i + 1], c[4 * i + 2], c[4 * i + 3])),
      ),
  },
  givenPairs: {
    apply: (node) => ({ coordinates: Int32Array.from(node.coordinates), symmetric: Uint8Array.from(node.symmetric) }),
  },
  givenTexts: { apply: ({ strings, points }) => ({ strings, points: Int32Array.from(points) }) },
  merge: { apply: (_, [shapes]) => mergeShapes(shapes as ShapeList), tiled: () => ({ reach: 0 }) },
  separate: {
    apply: ({ cornersJoin }, [region], { zone }) =>
      separatePolygons(pickByBox('polygons', region, touching(grown(zone, 1))) as Region, cornersJoin),
    tiled: () => ({ reach: 1, perElement: true, staysNear: true }),
  },
  join: {
    apply: ({ kind }, layers) => joinLayers(kind, layers),
    needs: () => [],
    passes: (_, isEmpty) =>
      isEmpty.indexOf(false) === isEmpty.lastIndexOf(false) ? Math.max(isEmpty.indexOf(false), 0) : undefined,
    tiled: () => ({ reach: 0 }),
  },
};

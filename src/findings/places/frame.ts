// Violations as a placed cell sees them, in its own coordinates.
import {
  combineOrientations,
  type Transform,
  transformX,
  transformY,
  XX,
  XY,
  YX,
  YY,
} from '../../layout/scene/transform';
import type { Box, Edge, Marker, Placement, Violation } from '../model';

/** What tells one fault from another of the same rule. */
export type Shape = Pick<Violation, 'bbox' | 'marker' | 'measured' | 'limit' | 'unit' | 'evidence'>;

function transformOf(placements: readonly Placement[], index: number): Transform {
  const { parent, x, y, rotate, mirror } = placements[index];
  if (parent === undefined) return { orientation: 0, dx: 0, dy: 0 };
  const outer = transformOf(placements, parent);
  return {
    orientation: combineOrientations(outer.orientation, rotate / 90 + (mirror ? 4 : 0)),
    dx: transformX(outer, x, y),
    dy: transformY(outer, x, y),
  };
}

function untransformed({ orientation: o, dx, dy }: Transform, points: readonly number[]): number[] {
  const result: number[] = [];
  for (let at = 0; at < points.length; at += 2) {
    const x = points[at] - dx;
    const y = points[at + 1] - dy;
    result.push(XX[o] * x + YX[o] * y, XY[o] * x + YY[o] * y);
  }
  return result;
}

function markerIn(transform: Transform, marker: Marker): Marker {
  const edge = (points: Edge): Edge => untransformed(transform, points) as Edge;
  if (marker.kind === 'edge') return { kind: 'edge', edge: edge(marker.edge) };
  if (marker.kind === 'edgePair') {
    return { kind: 'edgePair', first: edge(marker.first), second: edge(marker.second), way: edge(marker.way) };
  }
  if (marker.kind === 'polygon')
    return { kind: 'polygon', rings: marker.rings.map((ring) => untransformed(transform, ring)) };
  const [x, y] = untransformed(transform, [marker.x, marker.y]);
  return { kind: 'point', x, y };
}

/** A shape of the top cell in the coordinates of one of its placements. */
export function shapeIn(placements: readonly Placement[], index: number, shape: Shape): Shape {
  if (index === 0) return shape;
  const transform = transformOf(placements, index);
  const [x1, y1, x2, y2] = untransformed(transform, shape.bbox);
  const { measured, limit, unit, evidence } = shape;
  const bbox: Box = [Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2)];
  return { bbox, marker: markerIn(transform, shape.marker), measured, limit, unit, evidence };
}

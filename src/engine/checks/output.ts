import type { EdgeSet } from '../../geometry/edges/edge-set';
import { edgeBetween, type Segment } from '../../geometry/lines/segment';
import { shortestWay } from '../../geometry/lines/distance';
import { type EdgePairs, PAIR_SIZE } from '../../geometry/lists/edge-pairs';
import { ringsOfPolygons, type ShapeList } from '../../geometry/lists/shape-list';
import type { Texts } from '../../geometry/lists/texts';
import { polygonsOf } from '../../geometry/region/polygons';
import type { Region } from '../../geometry/region/region';
import { asEdge } from '../markers/edges';
import { Faults } from '../model/faults';
import type { Value, ValueKind } from '../model/values';
import type { Marker } from '../result';
import type { CheckMaker } from './types';

/** Each element of a script's output is a violation. */
export const output: CheckMaker<'output'> = (builder, { outputs, description, id }) => {
  const steps = outputs.map(({ node }) => builder.node<Value>(node)).filter((step) => !builder.isEmpty(step));
  if (steps.length === 0) return undefined;
  const gathers = steps.map((step) => builder.whole(step));
  const message = description ?? id;
  return async (run) => {
    const layers = await Promise.all(gathers.map((gather) => gather(run)));
    return {
      faults: new Faults(
        layers.flatMap((layer, i) => markersOf(steps[i].kind, layer).map((marker) => ({ marker, message }))),
      ),
    };
  };
};

function markersOf(kind: ValueKind, layer: Value): Marker[] {
  if (kind === 'edges') return (layer as EdgeSet).segments().map((edge) => ({ kind: 'edge', edge: asEdge(edge) }));
  if (kind === 'edgePairs')
    return Array.from((layer as EdgePairs).symmetric, (_, pair) => pairMarker(layer as EdgePairs, pair));
  if (kind === 'texts') {
    const { strings, points } = layer as Texts;
    return strings.map((_, i) => ({ kind: 'point', x: points[2 * i], y: points[2 * i + 1] }));
  }
  const polygons = kind === 'shapes' ? (layer as ShapeList).polygons : ringsOfPolygons(polygonsOf(layer as Region));
  return polygons.filter((rings) => rings.length > 0).map((rings) => ({ kind: 'polygon', rings }));
}

function pairMarker({ coordinates: c }: EdgePairs, pair: number): Marker {
  const edgeAt = (at: number): Segment => edgeBetween(c[at], c[at + 1], c[at + 2], c[at + 3]);
  const [first, second] = [edgeAt(PAIR_SIZE * pair), edgeAt(PAIR_SIZE * pair + 4)];
  const { from, to } = shortestWay(first, second);
  return { kind: 'edgePair', first: asEdge(first), second: asEdge(second), way: [from.x, from.y, to.x, to.y] };
}

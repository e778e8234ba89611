// Names the nets at the markers of a rule that tells nets apart, and finds their shapes around each marker.
import type { Faults, NetProbe, NetQuery } from '../../engine/model/faults';
import type { Setup } from '../../engine/model/program';
import type { Edge, Marker } from '../../engine/result';
import { type Bounds, grown, intersection } from '../../geometry/bounds';
import { boxesOfFlat } from '../../geometry/edges/cover';
import { norm } from '../../geometry/lines/segment';
import { polygonRegion } from '../../geometry/region/soup';
import type { Layout } from '../../layout/model';
import { findShapes, type FoundShape } from '../../layout/scene/find';
import { basesOf } from '../../plan/bases';
import { byRank, NetNames } from './names';

/** A rule with more faults than this gets no names. */
const MOST_FAULTS = 5000;
/** Micrometres around a marker within which its nets are shown. */
const SURROUNDINGS = 5;
/** How many shapes are asked for their net: for one conductor at one marker, and for all of a rule together. */
const [MOST_SHAPES, SHAPES_OF_RULE] = [200, 200_000];
/** Database units: more than a marker's ends were moved by snapping. */
const INSET = 0.004;

/** A point of a drawn shape, which stands for all of it. */
interface ShapeProbe extends NetProbe {
  boxes: Bounds[];
}

/** Gives each fault its net. The engine's run must still be open. */
export async function attachNets(layout: Layout, setup: Setup, faults: Faults, query: NetQuery): Promise<void> {
  if (faults.length === 0 || faults.length > MOST_FAULTS) return;
  const bases = query.conductors.map((node) => basesOf(setup.plan.nodes, node) ?? []);
  const names = new NetNames(layout, setup.scene.top);
  const labels = (query.labels ?? labelsByNumber(layout, bases))
    .flatMap(({ conductor, textLayer }) => names.labelsOn(textLayer).map((label) => ({ ...label, conductor })))
    .sort(byRank);
  const most = Math.min(MOST_SHAPES, Math.ceil(SHAPES_OF_RULE / faults.length / bases.length));
  const places = Array.from({ length: faults.length }, (_, fault) => ({
    sides: probesAt(faults.particularsAt(fault).pair ?? faults.markerAt(fault), query),
    shapes: shapesAround(setup, bases, faults.boundsAt(fault), most),
  }));
  const probes = [...labels, ...places.flatMap(({ sides, shapes }) => [...sides.flat(), ...shapes])];
  const ids = await query.find(probes);
  const netOf = new Map<NetProbe, number | undefined>(probes.map((probe, i) => [probe, ids[i]]));
  const nameOf = new Map(labels.toReversed().map((label) => [netOf.get(label), label.text]));
  places.forEach(({ sides, shapes }, fault) => {
    const hits = sides.map((side) => [...new Set(side.flatMap((probe) => netOf.get(probe) ?? []))]);
    // Where a side lies on several nets, or on none, a name could be that of the wrong one.
    if (hits.length === 0 || hits.some((own) => own.length !== 1)) return;
    const nets: (number | undefined)[] = [...new Set(hits.flat())];
    const boxes = shapes.filter((shape) => nets.includes(netOf.get(shape))).flatMap((shape) => shape.boxes);
    faults.setNet(fault, { boxes, labelled: [], names: nets.map((net) => nameOf.get(net)) });
  });
}

/** A script need not say where its labels are. Processes keep them under the number of the layer that they name. */
function labelsByNumber({ cells }: Layout, bases: string[][]): NonNullable<NetQuery['labels']> {
  const textLayers = [...new Set(cells.flatMap(({ labels }) => [...labels.keys()]))].sort();
  const numberOf = (pair: string): string => pair.slice(0, pair.indexOf('/'));
  return bases.flatMap((layers, conductor) =>
    textLayers
      .filter((textLayer) => layers.some((layer) => numberOf(layer) === numberOf(textLayer)))
      .map((textLayer) => ({ conductor, textLayer })),
  );
}

/** For each side of the marker, a point just inside its material, on each conductor that it may be of. */
function probesAt(marker: Marker, { marked, marksConductor }: NetQuery): NetProbe[][] {
  if (marker.kind !== 'edgePair' && !(marker.kind === 'polygon' && marksConductor)) return [];
  const edges = marker.kind === 'edgePair' ? [marker.first, marker.second] : [marker.rings[0].slice(0, 4) as Edge];
  return edges.map(([x1, y1, x2, y2], side) => {
    const [x, y] = [(x1 + x2) / 2, (y1 + y2) / 2];
    const scale = INSET / (norm(x2 - x1, y2 - y1) || 1);
    return marked[side].map((conductor) => ({ x: x - (y2 - y1) * scale, y: y + (x2 - x1) * scale, conductor }));
  });
}

function shapesAround({ scene, dbu }: Setup, bases: string[][], bounds: Bounds, most: number): ShapeProbe[] {
  const { x1, y1, x2, y2 } = grown(bounds, SURROUNDINGS / dbu);
  const window = { x1: Math.floor(x1), y1: Math.floor(y1), x2: Math.ceil(x2), y2: Math.ceil(y2) };
  return bases.flatMap((names, conductor) => {
    const layers = names.map((name) => scene.layers.indexOf(name)).filter((layer) => layer >= 0);
    const found: Bounds[][] = [];
    findShapes(scene, layers, window, (shape) => found.push(boxesOf(shape, window)) < most);
    return found
      .filter((boxes) => boxes.length > 0)
      .map((boxes) => ({ x: (boxes[0].x1 + boxes[0].x2) / 2, y: (boxes[0].y1 + boxes[0].y2) / 2, conductor, boxes }));
  });
}

/** None for a shape with slanted edges. */
function boxesOf({ points, bounds }: FoundShape, window: Bounds): Bounds[] {
  if (!points) return [intersection(bounds, window)];
  const { flat, loose } = polygonRegion(points, window);
  return loose.length === 0 ? boxesOfFlat(flat) : [];
}

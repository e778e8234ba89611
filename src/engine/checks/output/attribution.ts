// Tells which elements of its branches a marker was made from, and so what it measures. In doubt it measures nothing.
import { type Bounds, encloses, grown, packBounds } from '../../../geometry/bounds';
import { BoxIndex } from '../../../geometry/box-index';
import { distanceToOutline, isInRings } from '../../../geometry/lines/outlines';
import type { NodeId } from '../../../plan/plan';
import { markerBounds } from '../../markers/extent';
import type { Edge, Marker } from '../../result';
import type { Reading } from '../readings';
import type { Branch } from './branches';

export interface Attribution {
  reading?: Reading;
  layers?: NodeId[];
  /** The pair that was measured, where the marker is something made of it. */
  pair?: Marker;
  /** With a reading: one for each element that the marker may be made from. */
  branches?: Branch[];
}

interface Element {
  marker: Marker;
  bounds: Bounds;
  branch: Branch;
}

/** Database units: how far rounding moves a vertex. */
const ROUNDING = 1;

export function attributor(gathered: { branch: Branch; markers: Iterable<Marker> }[]): (marker: Marker) => Attribution {
  const elements = gathered.flatMap(({ branch, markers }) =>
    Array.from(markers, (marker): Element => ({ marker, bounds: markerBounds(marker), branch })),
  );
  const slack = Math.ceil(Math.max(0, ...gathered.map(({ branch }) => branch.slack)));
  const index = new BoxIndex(packBounds(elements, slack + ROUNDING));
  return (marker) => {
    const bounds = markerBounds(marker);
    const room = grown(bounds, ROUNDING);
    const candidates = index
      .search(bounds)
      .sort((a, b) => a - b)
      .map((number) => elements[number])
      .filter((element) => element.branch.isCut || mayBePartOf(element, marker, room));
    return attributionOf(marker, candidates);
  };
}

/** An edge stands for a pair with only one of its two edges. */
function mayBePartOf({ marker: own, bounds }: Element, marker: Marker, room: Bounds): boolean {
  if (marker.kind !== 'edge' || own.kind !== 'edgePair') return encloses(room, bounds);
  return [own.first, own.second].some((edge) => encloses(room, markerBounds({ kind: 'edge', edge })));
}

function attributionOf(marker: Marker, candidates: Element[]): Attribution {
  const readings = candidates.flatMap(({ marker: own, branch }) => branch.gauge?.read(own) ?? []);
  if (readings.length === 0 || readings.length < candidates.length) return {};
  const miss = ({ measured, limit = 0 }: Reading): number => Math.abs(measured - limit);
  const worst = readings.reduce((a, b) => (miss(b) > miss(a) ? b : a));
  const isAlike = ({ quantity, limit }: Reading): boolean => quantity === worst.quantity && limit === worst.limit;
  if (!readings.every(isAlike)) return {};
  const atWorst = candidates.filter((_, i) => readings[i].measured === worst.measured);
  // Of an element that was cut, nothing tells whether this marker is a part. So all of them must agree.
  const isCut = candidates.some(({ branch }) => branch.isCut);
  if (isCut && atWorst.length < candidates.length) return {};
  const element = isCut ? atWorst[0] : atWorst.find((each) => liesIn(each.marker, marker));
  if (!element) return {};
  const isMadeOfPair = element.marker.kind === 'edgePair' && marker.kind !== 'edgePair';
  return {
    reading: worst,
    layers: element.branch.gauge?.layers,
    pair: isMadeOfPair ? element.marker : undefined,
    branches: candidates.map(({ branch }) => branch),
  };
}

const middleOf = ([x1, y1, x2, y2]: Edge): [number, number] => [(x1 + x2) / 2, (y1 + y2) / 2];

/** Whether points that stand for the element lie on the marker. */
function liesIn(element: Marker, marker: Marker): boolean {
  const points = pointsOn(element);
  if (marker.kind === 'point') return false;
  if (marker.kind === 'edge') return points.some(([x, y]) => distanceToOutline(marker.edge, x, y) <= ROUNDING);
  const rings = marker.kind === 'polygon' ? marker.rings : [marker.first, marker.second];
  return points.every(
    ([x, y]) => isInRings(rings, x, y) || rings.some((ring) => distanceToOutline(ring, x, y) <= ROUNDING),
  );
}

function pointsOn(element: Marker): [number, number][] {
  if (element.kind === 'edgePair') return [middleOf(element.first), middleOf(element.second)];
  if (element.kind === 'edge') return [middleOf(element.edge)];
  return [element.kind === 'point' ? [element.x, element.y] : middleOf(element.rings[0].slice(0, 4) as Edge)];
}

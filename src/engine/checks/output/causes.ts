// What an output knows of the reason for each marker, beyond the marker's shape and its measure.
import { boundsOfPoints, packBounds } from '../../../geometry/bounds';
import { BoxIndex } from '../../../geometry/box-index';
import type { NodeId } from '../../../plan/plan';
import { markerBounds } from '../../markers/extent';
import { Faults } from '../../model/faults';
import type { Marker } from '../../result';
import type { Branch } from './branches';
import type { Gauge } from './gauges';
import type { Weighed } from './weights';

export interface Cause {
  /** Of a marker with a measure: what was measured, and the branches that found it. */
  quantity?: string;
  branches?: readonly Branch[];
  /** Those of each density window and net at the marker, unless its measure says it all. */
  amounts?: number[][];
}

export class OutputFaults extends Faults {
  /** By fault. */
  readonly causes: Cause[] = [];
}

/** A polygon may have been traced again, from another vertex. */
const keyOf = (rings: readonly number[][]): string => {
  const { x1, y1, x2, y2 } = boundsOfPoints(rings[0]);
  return `${x1} ${y1} ${x2} ${y2} ${rings[0].length}`;
};

export function gaugeOfWeighed(all: readonly Weighed[]): Gauge {
  const readings = new Map<string, Weighed['reading']>();
  for (const { rings, reading } of all) readings.set(keyOf(rings), readings.has(keyOf(rings)) ? undefined : reading);
  return {
    read: (element) => (element.kind === 'polygon' ? readings.get(keyOf(element.rings)) : undefined),
    isWeighed: true,
  };
}

/** Gives a search for the amounts of the polygons whose boxes touch a marker's. */
export function amountFinder(layers: ReadonlyMap<NodeId, readonly Weighed[]>): (marker: Marker) => number[][] {
  const all = [...layers.values()].flat();
  const index = new BoxIndex(packBounds(all.map(({ rings }) => ({ bounds: boundsOfPoints(rings[0]) }))));
  return (marker) => index.search(markerBounds(marker)).map((number) => all[number].amounts);
}

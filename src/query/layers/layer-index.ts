import type { Bounds } from '../../geometry/bounds';
import type { Origin } from '../model/answer';
import type { Figure } from '../model/figure';
import type { Probe } from '../model/probe';

/** A shape that was found, in the top cell's database units. */
export interface Hit extends Figure {
  source: Searchable;
}

export interface NearHit {
  hit: Hit;
  distance: number;
}

/** The shapes of one layer, as far as questions about a place need them. */
export interface Searchable {
  /** The number pair, or the name of a derived layer. */
  readonly layer: string;
  /** Visits the shapes that meet the window, and maybe more whose extent does, until `visit` returns false. */
  search(window: Bounds, visit: (hit: Hit) => unknown): void;
  /** Counts the shapes that `search` visits and `accepts` holds for. It must hold for all that lie wholly in the window. */
  count(window: Bounds, accepts: (hit: Hit) => boolean): number;
  /** Of a hit from this layer. */
  originOf(hit: Hit): Origin;
}

/** A layer that is known as a whole. */
export interface LayerIndex extends Searchable {
  /** Each placement counted. */
  readonly size: number;
  /** Of a layer that has shapes. */
  readonly bounds: Bounds;
  /** Nearest to the probe's point first, found as they are asked for. */
  byDistance(probe: Probe): Iterable<NearHit>;
}

export function countBySearch(layer: Searchable, window: Bounds, accepts: (hit: Hit) => boolean): number {
  let count = 0;
  layer.search(window, (hit) => (count += Number(accepts(hit))));
  return count;
}

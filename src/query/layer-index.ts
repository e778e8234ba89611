import type { Bounds } from '../geometry/bounds';
import type { Origin } from './answer';
import type { Figure } from './figure';
import type { Probe } from './probe';

/** A shape that was found, in the top cell's database units. */
export interface Hit extends Figure {
  source: LayerIndex;
}

export interface NearHit {
  hit: Hit;
  distance: number;
}

/** The shapes of one layer, ready for questions. */
export interface LayerIndex {
  /** The number pair, or the name of a derived layer. */
  readonly layer: string;
  /** Each placement counted. */
  readonly size: number;
  /** Of a layer that has shapes. */
  readonly bounds: Bounds;
  /** Visits the shapes whose extent touches the window, until `visit` returns false. */
  search(window: Bounds, visit: (hit: Hit) => unknown): void;
  /** Counts the shapes that `search` visits and `accepts` holds for. All that lie wholly in the window are accepted. */
  count(window: Bounds, accepts: (hit: Hit) => boolean): number;
  /** Nearest to the probe's point first, found as they are asked for. */
  byDistance(probe: Probe): Iterable<NearHit>;
  /** Of a hit from this index. */
  originOf(hit: Hit): Origin;
}

import type { Bounds } from '../../geometry/bounds';
import type { Point } from '../../geometry/lines/segment';
import type { Region } from '../../geometry/region/region';
import type { Scene } from '../../layout/scene/scene';
import type { Found } from './faults';
import type { ValueKind } from './values';

/** An input, and how far beyond its own margin the reader looks at it. Lengths in the engine are database units. */
export interface Use {
  step: Step<unknown>;
  reach: number;
}

/** How a layer is made. */
export interface StepSpec<Value> {
  kind: ValueKind;
  /** All that `compute` may get, with the reach at which it usually does. */
  uses: Use[];
  /** The result must be right within `margin` of the tile's core. Beyond that it may be anything well-formed. */
  compute(tile: Tile, margin: number): Value;
  /** The scene's layers that it reads by itself. */
  sceneLayers?: number[];
  /** Set where it is just that layer of the scene. */
  drawnLayer?: number;
  /** How far the result can lie from its inputs. By default their greatest reach. */
  growth?: number;
  /** `compute` needs whole layers. */
  isWhole?: boolean;
  /** A tile cannot always decide it, so it is computed whole where that costs little. */
  prefersWhole?: boolean;
  /** It holds far less than what it is made from. It is stored in the first round, and its readers wait for that. */
  isSparse?: boolean;
  /** It is nearly always empty, so its readers ask whether it is before they do anything else. */
  isSeldom?: boolean;
  /**
   * The layout shows at a glance that it is empty, so it counts as stored from the start. It stays a step, because one
   * stray vertex must not change the whole program, and with that every key in the cache.
   */
  isProvenEmpty?: boolean;
  /** Among its uses: it is empty if one of these is empty everywhere. */
  needs?: Step<unknown>[];
  /** The shapes that it takes to find that it is empty. By default, all that it is made from. */
  cost?: number;
  /** Its value in a tile is only that tile's share of a stored layer, whatever the margin. It depends on the cuts. */
  isByTile?: boolean;
  /** Whoever lacks this step is going to lack that one next. */
  alongWith?: Step<unknown>;
  /** With `isWhole`: its inputs are stored side by side, and not each when it is asked for. */
  readsAll?: boolean;
  /** It only tells whether that step has anything anywhere, and so is the same in every tile. */
  presenceOf?: Step<unknown>;
  /** In place of `compute`: makes the whole layer on the main thread, from jobs and other whole layers. */
  make?(run: Run): Promise<Value>;
}

/** A layer, which is computed in each tile that needs it, or stored. */
export interface Step<Value> extends StepSpec<Value> {
  id: number;
  /** The plan's node that it was made for, or -1. */
  node: number;
  /** A bit for each of the scene's layers that it is made from. */
  sources: bigint;
  /** The same for those whose shapes it needs one by one. */
  unmerged: bigint;
  /** How far it can lie from what is drawn. */
  growth: number;
  cost: number;
  /** It is made from so few shapes that computing it whole costs next to nothing. */
  isLight: boolean;
  /** Tiles read it from the store. */
  isStored: boolean;
  /** So does a task on whole layers. */
  isCut: boolean;
  /** Somebody may ask whether it is empty everywhere, so tiles say what they happen to find. */
  isWatched: boolean;
  /** The length of the longest chain of steps from the last cut to here. */
  depth: number;
}

/** One piece of the layout while jobs run on it, or all of it. A piece's coordinates start at its core's lower left. */
export interface Tile {
  readonly isWhole: boolean;
  readonly core: Bounds;
  readonly scene: Scene;
  /** In the top cell. Results may depend on it only as `Builder.periods` declares. */
  readonly origin: Point;
  /** Up to this margin, all readers of a step share one computation. */
  readonly nearMargin: number;
  /** It can look past the near margin without taking another round. */
  readonly isFarSighted: boolean;
  window(margin: number): Bounds;
  /** The step's value, right at least within that margin of the core. */
  get<Value>(step: Step<Value>, margin: number): Value;
  /** The same, cut off where it stops being right. Polygons can then be told apart: none is joined by accident. */
  trusted(step: Step<Region>, margin: number): Region;
  /** How far out the value is right that `get` gives, just before or after this call, for that margin. */
  marginOf(step: Step<unknown>, margin: number): number;
  /** Whether the step has been stored, so that getting it costs no further round. */
  has(step: Step<unknown>): boolean;
  /** For a step that is about to be stored: hands in the tile's share now, while its inputs are at hand. */
  offer(step: Step<unknown>): void;
}

/**
 * Work on one tile's core. Input and output are plain data in the tile's own coordinates. Tiles that look the same
 * share one output, so nobody may change it.
 */
export interface Job<Input, Output> {
  id: number;
  uses: Use[];
  /** The scene's layers that it reads by itself. */
  sceneLayers?: number[];
  /** Undefined where there is nothing to tell. */
  run(tile: Tile, input: Input | undefined): Output | undefined;
  /** How many violations lie whole in an output, so that a flood is not held. */
  count?(output: Output): number;
  /** The output without these: what has yet to be joined at seams. Nothing by default. */
  uncounted?(output: Output): Output;
}

/** What the main thread can do with tiles. All that is asked for at about the same time shares one round. */
export interface Run {
  /** The cores, in the top cell's coordinates. They cover all layers without overlap. */
  readonly tiles: readonly Bounds[];
  /** The indices of the tiles whose core, border included, touches the box. */
  tilesAt(box: Bounds): number[];
  /** The outputs, by tile. */
  everyTile<Input, Output>(job: Job<Input, Output>, inputs?: Map<number, Input>): Promise<(Output | undefined)[]>;
  /** The same, but only the tiles that have an input run. */
  someTiles<Input, Output>(job: Job<Input, Output>, inputs: Map<number, Input>): Promise<(Output | undefined)[]>;
  /** All of a layer, in the top cell's coordinates. */
  whole<Value>(step: Step<Value>): Promise<Value>;
}

/** A rule, ready to run. */
export type Check = (run: Run) => Promise<Found>;

export const use = (step: Step<unknown>, reach = 0): Use => ({ step, reach: Math.ceil(reach) });

/** A tile's point in the top cell's coordinates. */
export const inTop = (core: Bounds, { x, y }: Point): Point => ({ x: x + core.x1, y: y + core.y1 });

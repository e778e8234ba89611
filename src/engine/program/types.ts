import type { Bounds } from '../../geometry/bounds';
import type { Region } from '../../geometry/region/region';
import type { Point } from '../../geometry/lines/segment';
import type { Marker, Statement } from '../result';
import type { Tile } from '../tiles/tile';

/** An input, and how far beyond its own margin the reader looks at it. Lengths in the engine are database units. */
export interface Use {
  step: Step<unknown>;
  reach: number;
}

/** A value that is computed for each tile, when it is first needed. */
export interface Step<Value> {
  id: number;
  /** All that `compute` may get. An input that is read at two reaches is listed twice. */
  uses: Use[];
  /** The result must be right within `margin` of the tile's core. Beyond that it may be anything well-formed. */
  compute(tile: Tile, margin: number): Value;
  /** Answers what tiles could not decide by themselves (see `Tile.ask`), with one answer for each question. */
  resolve?(run: Run, questions: Question[]): Promise<unknown[]>;
  /** The jobs that `resolve` runs. */
  jobs?: Job<never, unknown>[];
}

export interface Question {
  /** Index into `Run.tiles`. */
  tile: number;
  margin: number;
  /** What the step passed to `Tile.ask`. */
  body: unknown;
}

/**
 * Work on one tile's core. Input and output are plain data in the tile's own coordinates, whose origin is the core's
 * lower left corner. Tiles that look the same share one output, so nobody may change it.
 */
export interface Job<Input, Output> {
  id: number;
  uses: Use[];
  /** Undefined where there is nothing to tell. */
  run(tile: Tile, input: Input | undefined): Output | undefined;
  /** Roughly how many violations an output holds, so that a flood is stopped early. */
  count?(output: Output): number;
}

/** What the main thread can do with tiles. All that is asked for at about the same time shares one round. */
export interface Run {
  /** The cores, in the top cell's coordinates. They cover the layout and its margin without overlap. */
  readonly tiles: readonly Bounds[];
  /** The indices of the tiles whose core, border included, touches the box. */
  tilesAt(box: Bounds): number[];
  /** The outputs, by tile. */
  everyTile<Input, Output>(job: Job<Input, Output>, inputs?: Map<number, Input>): Promise<(Output | undefined)[]>;
  /** The same, but only the tiles that have an input run. */
  someTiles<Input, Output>(job: Job<Input, Output>, inputs: Map<number, Input>): Promise<(Output | undefined)[]>;
}

/** A violation as a check finds it: in database units and the top cell's coordinates, but for `measured` and `limit`. */
export interface Fault extends Statement {
  marker: Marker;
  /** The shapes at fault, where the check looks at them as drawn. */
  shapes?: ShapeHint[];
  /** Shapes far from the marker take part, so it is the top cell's: no waiver of the cell at the marker may hide it. */
  ofWholeChip?: true;
  net?: FaultNet;
}

/** The net of an antenna fault. Faults on one net share the object. */
export interface FaultNet {
  boxes: Bounds[];
  /** Where a text names the net: its polygons on each conductor that has labels. */
  labelled: { textLayer: string; region: Region }[];
}

/** Tells a drawn shape: the `rank`th of those with that extent. */
export interface ShapeHint {
  bounds: Bounds;
  rank: number;
}

export interface Found {
  faults: Fault[];
  /** Density rules only. */
  windows?: { bounds: Bounds; value: number }[];
}

/** A rule, ready to run. */
export type Check = (run: Run) => Promise<Found>;

export const use = (step: Step<unknown>, reach = 0): Use => ({ step, reach: Math.ceil(reach) });

/** A tile's point in the top cell's coordinates. */
export const inTop = (core: Bounds, { x, y }: Point): Point => ({ x: x + core.x1, y: y + core.y1 });

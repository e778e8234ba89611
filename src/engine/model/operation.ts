import type { Bounds } from '../../geometry/bounds';
import type { Region } from '../../geometry/region/region';
import type { Grid } from './grid';
import type { Value } from './values';

/**
 * One kind of plan node, as a pure function of its inputs. `apply` alone makes it work: it then gets whole layers in the
 * top cell's coordinates. With `tiled` it also runs tile by tile.
 */
export interface Operation<Node> {
  /** Undefined only where a tiled form that `judges` cannot vouch for its result. */
  apply(node: Node, inputs: Value[], view: View): Value | undefined;
  /** The positions of the inputs that give an empty result when any one of them is empty. By default the first. */
  needs?(node: Node): number[];
  /** The position of the input that is the result, given which inputs are empty. It must be of the result's kind. */
  passes?(node: Node, isEmpty: boolean[]): number | undefined;
  /**
   * For polygons that reach a seam, which are judged whole: something to take the place of the second input within the
   * zone. With what all other tiles give, it must lead to the same result. By default it is all that lies near them.
   */
  standIn?(node: Node, inputs: Region[], view: View): Region | undefined;
  tiled?(node: Node, grid: Grid): TiledForm | undefined;
}

export type Operations<Node extends { op: string }> = { [Op in Node['op']]: Operation<Node & { op: Op }> };

/**
 * How an operation can do with a part of the layout. Lengths are database units. In a tile, coordinates start at the
 * tile's corner, and inputs are right only within `View.trusted`: beyond it, elements are cut short, missing or made up.
 * Without `perElement` and `judges`, the result at a place follows from what the inputs hold within `reach` of it.
 */
export interface TiledForm {
  reach: number;
  /**
   * The result is the union of one for each element (merged polygon, shape, edge, pair, text) of the first input. Each
   * depends on that whole element and on the other inputs within `reach` of it, and lies within `reach` of its box. The
   * engine deals with elements that a tile does not see whole.
   */
  perElement?: true;
  /** With `perElement`: each result lies within `reach` of its element, and not just of its box. `judges` implies it. */
  staysNear?: true;
  /** With `perElement`: the result is some of the elements, though all in an element's box may matter. */
  picks?: true;
  /** The result is empty wherever one of the inputs that it `needs` has nothing within `reach`. */
  needsNearby?: true;
  /** With `perElement`: the elements of the other inputs count as wholes too, as when they are counted. */
  wholeOthers?: true;
  /**
   * `apply` minds the view by itself, and gives undefined where an element that is cut short leaves the result in
   * doubt. That is for what can often be told from a part: a rail is longer than 1 µm, however it goes on.
   */
  judges?: true;
  /** With either of these: how far past `reach` a tile should look. It looks further where that is not enough. */
  lookahead?: number;
  /** The result depends on where the layout lies on a grid of this step. See `View.origin`. */
  period?: number;
  /** No element of the result is longer than this. It changes only the speed. */
  longest?: number;
}

export interface View {
  grid: Grid;
  /** The result must be right here. Beyond, it may be anything well-formed. */
  zone: Bounds;
  /** The inputs are right here, border included. An element that lies within it, off the border, is whole. */
  trusted: Bounds;
  /** Where the coordinates start, in the top cell. Results may depend on it only as `TiledForm.period` declares. */
  origin: { x: number; y: number };
}

const EVERYWHERE: Bounds = { x1: -Infinity, y1: -Infinity, x2: Infinity, y2: Infinity };

export const wholeView = (grid: Grid): View => ({
  grid,
  zone: EVERYWHERE,
  trusted: EVERYWHERE,
  origin: { x: 0, y: 0 },
});

export const isWholeView = ({ trusted }: View): boolean => trusted.x2 === Infinity;

/** Whether an element with this box is seen whole. */
export const seesWhole = ({ trusted }: View, x1: number, y1: number, x2: number, y2: number): boolean =>
  x1 > trusted.x1 && y1 > trusted.y1 && x2 < trusted.x2 && y2 < trusted.y2;

/** Whether something with this box, grown by `reach`, has a part in the zone. */
export const matters = ({ zone }: View, x1: number, y1: number, x2: number, y2: number, reach = 0): boolean =>
  x1 - reach <= zone.x2 && y1 - reach <= zone.y2 && x2 + reach >= zone.x1 && y2 + reach >= zone.y1;

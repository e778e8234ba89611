import type { EdgePairs } from '../../../geometry/lists/edge-pairs';
import { PAIR_SIZE } from '../../../geometry/lists/edge-pairs';
import type { ShapeList } from '../../../geometry/lists/shape-list';
import type { Region } from '../../../geometry/region/region';
import type { PolygonNode } from '../../../plan/nodes/polygons';
import type { Operation, TiledForm } from '../../model/operation';

export type NodeOf<Op> = PolygonNode & { op: Op };
export type OperationOf<Op> = Operation<NodeOf<Op>>;

/** A value of the kind `polygons` or `shapes`. */
export type Areas = Region | ShapeList;

/** For a result that follows from each element by itself and lies within `reach` of it. */
export const nearEach = (reach: number): TiledForm => ({ reach, perElement: true, staysNear: true });

export function pairsOf(coordinates: readonly number[]): EdgePairs {
  return { coordinates: Int32Array.from(coordinates), symmetric: new Uint8Array(coordinates.length / PAIR_SIZE) };
}

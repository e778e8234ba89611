import type { KindTable, NodeId, Range } from './kinds';
import type { DistanceCheck } from './pairs';

type ResultKind = 'polygons' | 'shapes' | 'edges' | 'edgePairs';

/** Any node of a plan. Its inputs count among the steps of its expression. */
export interface ExpressionStep {
  op: string;
  inputs: NodeId[];
}

/** Evaluates an expression for each polygon of the first input, the primary, and yields all the results together. */
export interface ForEachPolygon {
  op: 'forEachPolygon';
  inputs: NodeId[];
  kind: ResultKind;
  /** Each after its inputs. The last is the result. */
  steps: ExpressionStep[];
  /** Of the other inputs, a primary sees the whole polygons whose box is less than this from its own, in x and y. */
  reach: number;
  /** The inputs, by position, whose parts are several polygons where they meet only at a corner. */
  apartAtCorners: number[];
  /** The input in which a primary does not see itself. */
  foreign?: number;
  /** A primary sees only polygons with the same properties as its own, or with different ones. */
  properties?: 'same' | 'different';
  /** The result is the primary itself, where the last step yields anything. */
  selects?: true;
  /** How far a result may lie from its primary's box. Absent where there is no bound. */
  spread?: number;
  /** Results lie within `spread` of the primary itself. */
  staysNear?: true;
}

/** KLayout's `drc(...)`, and the steps that only its expressions need. */
export type ExpressionNode =
  | ForEachPolygon
  /** As a step: what the primary sees of the input at that position. */
  | { op: 'part'; inputs: []; position: number }
  /** The second input if the first holds anything, and else the third, if there is one. */
  | { op: 'choose'; inputs: NodeId[]; kind: ResultKind }
  /** The input if its total is in the range, or with `invert` if it is not. Each element counts by itself. */
  | {
      op: 'withTotal';
      inputs: [NodeId];
      kind: ResultKind;
      of: 'count' | 'area' | 'length';
      range: Range;
      invert: boolean;
    }
  /** Equal elements once. */
  | { op: 'distinct'; inputs: [NodeId]; kind: Exclude<ResultKind, 'polygons'> }
  /** What two lists of shapes share. If one is a single box, each shape of the other is cut to it by itself. */
  | { op: 'commonShapes'; inputs: [NodeId, NodeId] }
  /** For each edge, a shape without area. */
  | { op: 'edgeShapes'; inputs: [NodeId] }
  /** Each edge, paired with its reverse. */
  | { op: 'edgesAsPairs'; inputs: [NodeId] }
  /** The parts of a polygon's edges that are far enough from its own edges, or from those of the second input. */
  | ({ op: 'unpairedEdges'; inputs: [NodeId] | [NodeId, NodeId] } & DistanceCheck)
  /** In an expression, both edges of a symmetric pair are first ones. */
  | { op: 'rankedEdges'; inputs: [NodeId]; rank: 'first' | 'second' }
  | { op: 'symmetricPairs'; inputs: [NodeId] };

const stated = ({ kind }: { kind: ResultKind }): ResultKind => kind;

export const EXPRESSION_KINDS: KindTable<ExpressionNode> = {
  forEachPolygon: stated,
  part: 'shapes',
  choose: stated,
  withTotal: stated,
  distinct: stated,
  commonShapes: 'shapes',
  edgeShapes: 'shapes',
  edgesAsPairs: 'edgePairs',
  unpairedEdges: 'edges',
  rankedEdges: 'edges',
  symmetricPairs: 'edgePairs',
};

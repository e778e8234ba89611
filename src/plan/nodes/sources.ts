import type { KindTable, NodeId } from './kinds';

/** Going down the hierarchy, a cell that is named switches shapes on or off, for itself and all below it. */
export interface CellSwitches {
  startsOn: boolean;
  on: string[];
  off: string[];
}

/** Nodes that bring geometry into a plan, and those that serve any kind. */
export type SourceNode =
  | { op: 'drawnSelected'; inputs: []; layer: string; switches: CellSwitches }
  /** The shapes as they are drawn, one for each placement. */
  | { op: 'drawnShapes'; inputs: []; layers: string[]; switches?: CellSwitches }
  | { op: 'drawnTexts'; inputs: []; textLayer: string; switches?: CellSwitches }
  /** Geometry that a script made, in database units. Each polygon is its outline and its holes, as x, y, x, y. */
  | { op: 'givenShapes'; inputs: []; polygons: number[][][] }
  /** x1, y1, x2, y2 of each, with the material on the left. */
  | { op: 'givenEdges'; inputs: []; coordinates: number[] }
  /** Two such edges for each. */
  | { op: 'givenPairs'; inputs: []; coordinates: number[]; symmetric: number[] }
  | { op: 'givenTexts'; inputs: []; strings: string[]; points: number[] }
  /** Shapes to polygons. */
  | { op: 'merge'; inputs: [NodeId] }
  /** Polygons to shapes. Without `cornersJoin`, parts that meet only at a corner come apart. */
  | { op: 'separate'; inputs: [NodeId]; cornersJoin: boolean }
  /** The elements of all inputs together, not merged. */
  | { op: 'join'; inputs: NodeId[]; kind: 'shapes' | 'edges' | 'edgePairs' | 'texts' };

export const SOURCE_KINDS: KindTable<SourceNode> = {
  drawnSelected: 'polygons',
  drawnShapes: 'shapes',
  drawnTexts: 'texts',
  givenShapes: 'shapes',
  givenEdges: 'edges',
  givenPairs: 'edgePairs',
  givenTexts: 'texts',
  merge: 'polygons',
  separate: 'shapes',
  join: ({ kind }) => kind,
};

import type { KindTable, NodeId, Range } from './kinds';

/** Nodes that read `polygons` as well as `shapes`, one by one. */
interface OfElements {
  inputs: [NodeId];
  /** Of polygons: parts that meet only at a corner are several. */
  apart?: boolean;
}

/** The result is of the first input's kind. */
interface SameKind<Kind = 'polygons' | 'shapes'> {
  kind: Kind;
}

export type ShapeQuantity =
  | 'area'
  | 'perimeter'
  | 'boxWidth'
  | 'boxHeight'
  | 'shortSide'
  | 'longSide'
  | 'aspect'
  | 'boxRatio'
  | 'relativeHeight'
  | 'holes';

export type ShapeCondition =
  { shape: 'rectangle' | 'square' | 'rectilinear' } | { quantity: ShapeQuantity; range: Range };

/** By how an edge's ends turn: both outwards, both inwards, or one each way. */
export type EdgeForm = 'convex' | 'concave' | 'step' | 'stepIn' | 'stepOut';

export type PolygonNode =
  /** `limit` is how far a moved edge may run on to meet the next, as a multiple of the distance. 1 keeps right angles. With the kind `shapes`, each element is sized by itself. */
  | ({ op: 'sizeBy'; dx: number; dy: number; limit: number; kind: 'polygons' | 'shapes' } & OfElements)
  /**
   * The elements that stand in this relation to one of the second input, or to `count` of them. Only `touching` takes
   * edges and texts as the second input, and `inside` and `boxOverlapping` (of the element's box) take polygons.
   */
  | ({
      op: 'related';
      inputs: [NodeId, NodeId];
      relation: 'touching' | 'overlapping' | 'covering' | 'inside' | 'equal' | 'boxOverlapping';
      count?: Range;
      invert: boolean;
      apart?: boolean;
      othersApart?: boolean;
    } & SameKind)
  | ({ op: 'measured'; where: ShapeCondition; invert: boolean } & OfElements & SameKind)
  /** Where at least so many shapes overlap. */
  | { op: 'overlaps'; inputs: [NodeId]; least: number }
  /** What a shape's outline winds around backwards or more than once. */
  | { op: 'oddParts'; inputs: [NodeId] }
  /** Each outline, or each hole, as a shape without holes. */
  | ({ op: 'rings'; keep: 'outlines' | 'holes' } & OfElements)
  /** From one point of each element's box to another, both as shares of its width and height; then grown. */
  | ({
      op: 'boxParts';
      from: [number, number];
      to: [number, number];
      grow: [number, number];
      kind: 'shapes' | 'edges';
    } & OfElements)
  /** The corners by their turn in degrees, which is positive where they are convex: a small square, a dot, or both edges. */
  | ({
      op: 'corners';
      turn: Range;
      absolute: boolean;
      invert: boolean;
      kind: 'shapes' | 'edges' | 'edgePairs';
    } & OfElements)
  /** The same of polygons, without their edges: merged squares, or dots. */
  | {
      op: 'cornerMarks';
      inputs: [NodeId];
      apart?: boolean;
      turn: Range;
      absolute: boolean;
      invert: boolean;
      kind: 'polygons' | 'edges';
    }
  /** A small square at each corner of polygons that is sharper than a right angle. */
  | { op: 'acuteSpots'; inputs: [NodeId] }
  | ({ op: 'edgesOfForm'; form: EdgeForm; invert: boolean } & OfElements)
  /** A pair of dots at each vertex off the grid. A step of 0 takes in every value. */
  | { op: 'offGrid'; inputs: [NodeId]; stepX: number; stepY: number }
  | ({ op: 'snap'; inputs: [NodeId]; stepX: number; stepY: number } & SameKind)
  | ({ op: 'roundCorners'; inner: number; outer: number; sides: number } & OfElements)
  | ({ op: 'smooth'; tolerance: number; keepsUpright: boolean } & OfElements)
  /** Mirrored in the x axis or not, turned by degrees, magnified, and moved. Polygons can only be moved. */
  | ({
      op: 'transform';
      inputs: [NodeId];
      mirror: boolean;
      angle: number;
      scale: number;
      dx: number;
      dy: number;
    } & SameKind<'polygons' | 'shapes' | 'edges' | 'edgePairs' | 'texts'>)
  | DensityNode
  | { op: 'textsMatching'; inputs: [NodeId]; pattern: string; literal: boolean; invert: boolean }
  /** The texts in or on the polygons of the second input. */
  | { op: 'textsWithin'; inputs: [NodeId, NodeId]; invert: boolean }
  /** A box that reaches so far from each text, or a dot. */
  | { op: 'textMarks'; inputs: [NodeId]; grow: [number, number]; kind: 'shapes' | 'edges' };

/**
 * The windows in which the first input's share of the area is in the range. They are tiles grown by a border. Unless
 * `origin` and `count` say otherwise, the tiles lie evenly over the box around all inputs. Pairs are x, y.
 */
export interface DensityNode {
  op: 'densityWindows';
  inputs: NodeId[];
  range: Range;
  invert: boolean;
  step: [number, number];
  /** Half of what a window is larger than a tile. A window's sides keep only the whole database units of it. */
  border: [number, number];
  origin?: [number, number];
  count?: [number, number];
  /** With `ignore`, only as much of a window counts as lies in the second input, or without one in that box. */
  padding: 'zero' | 'ignore';
}

const ownKind = <Kind>({ kind }: { kind: Kind }): Kind => kind;

export const POLYGON_KINDS: KindTable<PolygonNode> = {
  sizeBy: ownKind,
  related: ownKind,
  measured: ownKind,
  overlaps: 'polygons',
  oddParts: 'shapes',
  rings: 'shapes',
  boxParts: ownKind,
  corners: ownKind,
  cornerMarks: ownKind,
  acuteSpots: 'polygons',
  edgesOfForm: 'edges',
  offGrid: 'edgePairs',
  snap: ownKind,
  roundCorners: 'shapes',
  smooth: 'shapes',
  transform: ownKind,
  densityWindows: 'shapes',
  textsMatching: 'texts',
  textsWithin: 'texts',
  textMarks: ownKind,
};

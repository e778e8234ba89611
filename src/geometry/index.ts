/** `sweepdrc/geometry`: exact algorithms over 32-bit integer coordinates. Nothing here needs Node. */
export { coveredArea } from './covered-area';
export { allCrossings, anyCrossing, type CrossingOptions } from './crossings';
export { KdTree, type NearestOptions, type Neighbour } from './trees/kd-tree';
export { locateByCrossings, locateByWinding, type PointLocation, windingNumber } from './point-in-polygon';
export {
  type ExactPoint,
  lineIntersection,
  onSegment,
  relateSegments,
  type SegmentRelation,
  sideOf,
} from './predicates';
export { Quadtree, type QuadtreeGroupVisitor } from './trees/quadtree';
export { RangeTree } from './trees/range-tree';
export {
  crossOrthogonalSegments,
  enclosePoints,
  intersectRectangles,
  joinRectangles,
  RECTANGLE_ALGORITHMS,
  type RectangleAlgorithm,
} from './rectangle-intersection';
export { crossesItself } from './self-crossing';
export { type MapLocation, TrapezoidalMap } from './trees/trapezoidal-map';
export { compareZOrder, interleave16, zOrderKey, zOrderPoint } from './z-order';

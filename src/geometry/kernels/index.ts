// The inner loops of geometry/, which calls them through quads/workspace.ts.
export { interleave, measureRange, selectEdges } from './edges';
export { labelEdges, measurePolygons, pairEnds } from './polygons';
export { buildBands, findAcross } from './bands';
export { countSpanning, findNearPairs, splitBySign, startNearSweep } from './near';
export { sortRecords } from './sort';
export { combine } from './boolean';
export { isSweepClosed, startSweep } from './line';
export { findMaterial } from './material';
export { flagFromPolygons, flagFromRegion } from './meeting';
export { moveEnds, moveLevels } from './sizing';
export { sweep } from './sweep';
export { findTouching } from './touching';
export { RESULTS, TABLES_END } from './tables';
export * from './spans/index';

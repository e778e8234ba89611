// The inner loops of geometry/region/, which calls them through region/workspace.ts.
export { interleave, measureRange, selectEdges } from './edges';
export { labelEdges, measurePolygons, pairEnds } from './polygons';
export { buildBands, findAcross } from './bands';
export { countSpanning, findNearPairs, splitBySign, startNearSweep } from './near';
export { sortRecords } from './sort';
export { findMaterial, isSweepClosed, startSweep, sweep } from './sweep';
export { findTouching } from './touching';
export { RESULTS, TABLES_END } from './tables';
export * from './spans/index';

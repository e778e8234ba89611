// The inner loops of geometry/, which calls them through quads/workspace.ts.
export { interleave, measureRange, selectEdges } from './edges';
export { labelEdges, measurePolygons, pairEnds } from './polygons';
export { buildBands, findAcross } from './bands';
export { countSpanning, findNearPairs, splitBySign, startNearSweep } from './near';
export { sortRecords } from './sort';
export { combine } from './sweeps/boolean';
export { isSweepClosed, startSweep } from './sweeps/line';
export { findMaterial } from './sweeps/material';
export { flagFromPolygons, flagFromRegion } from './sweeps/meeting';
export { moveEnds, moveLevels } from './sizing';
export { sweep } from './sweeps/sweep';
export { findTouching } from './sweeps/touching';
export { RESULTS, TABLES_END } from './tables';
export * from './spans/index';

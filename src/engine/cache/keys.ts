// A result is kept under a hash of all that it depends on. What is left out here can become a false "clean".
import { readFileSync } from 'node:fs';
import type { Bounds } from '../../geometry/bounds';
import type { Program } from '../program/program';
import type { Task } from '../tiles/task';
import { WORKER_FILE } from '../workers';
import { digestOf } from './digest';

/** The worker's bundle holds all code that a task runs, so this also tells apart two builds of one release. */
export const ENGINE_VERSION = digestOf(readFileSync(WORKER_FILE));

/** What the results of all tiles depend on. */
export function fingerprintOf(program: Program): string {
  const { setup, near, far, periods, wholeShapeLayers, recipe } = program;
  const { layers, flatCounts, top } = setup.scene;
  return digestOf({
    engine: ENGINE_VERSION,
    // Shapes and cells count only for the tiles that see them, through their signatures.
    setup: { ...setup, scene: undefined, cellsNamed: undefined },
    layers: layers.map((name, layer) => [name, flatCounts[top * layers.length + layer] > 0]),
    compiled: { recipe, near, far, periods, wholeShapeLayers },
  });
}

export type KeyOf = (task: Task) => string;

/** Gives the key of each of the program's tasks. Where a tile lies does not count, only what it sees. */
export function keysFor(program: Program, signatureOf: (core: Bounds) => string): KeyOf {
  const fingerprint = fingerprintOf(program);
  return (task) => digestOf([fingerprint, { ...task, core: signatureOf(task.core) }]);
}

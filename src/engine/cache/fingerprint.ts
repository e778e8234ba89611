import { readFileSync } from 'node:fs';
import { remembered } from '../../geometry/region/region';
import { digestOf } from '../../support/hashing/digest';
import type { Program } from '../model/program';
import { WORKER_FILE } from '../run/workers';

/** The worker's bundle holds all code that a task runs, so this also tells apart two builds of one release. */
export const ENGINE_VERSION = digestOf(readFileSync(WORKER_FILE));

/** What the results of all units depend on, beside their keys. What is left out here can become a false "clean". */
export const fingerprintOf = remembered(
  ({ setup, steps, near, periods, wholeShapeLayers, recipe }: Program): string => {
    const { layers, flatCounts, top } = setup.scene;
    return digestOf({
      engine: ENGINE_VERSION,
      // Shapes and cells count only for the tiles that see them, through their signatures.
      setup: {
        ...setup,
        scene: undefined,
        cellsNamed: undefined,
        extent: undefined,
        lattices: undefined,
        weights: undefined,
        plan: setup.plan.nodes,
      },
      layers: layers.map((name, layer) => [name, flatCounts[top * layers.length + layer] > 0]),
      compiled: { recipe, near, periods, wholeShapeLayers, light: steps.map(({ isLight }) => isLight) },
    });
  },
);

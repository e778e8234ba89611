import type { Program } from '../model/program';
import type { Job, Step } from '../model/step';
import { maskOf } from '../program/builder';

/** All that a job may read. */
export interface Reads {
  /** A bit for each of the scene's layers that it may merge, then one for each whose shapes or cells it may look at. */
  sources: bigint;
  /** The steps that it may compute, or read from the store. */
  steps: Set<number>;
  /** Stored layers that are made before it first runs. */
  prerequisites: Step<unknown>[];
}

/** It follows `TaskTile`: nothing is read through a step that is always stored. */
export function readsOf(program: Program, job: Job<never, unknown>): Reads {
  const first = job.uses.at(0)?.step;
  const storing = first && program.storing[first.id];
  const isWhole = storing?.whole === job;
  const root = isWhole || storing?.inTiles === job ? first : undefined;
  const reached = new Set(job.uses.map(({ step }) => step));
  const asWhole = (layer: number): number => program.setup.scene.layers.length + layer;
  const reads: Reads = { sources: maskOf(job.sceneLayers?.map(asWhole) ?? []), steps: new Set(), prerequisites: [] };
  for (const step of reached) {
    reads.steps.add(step.id);
    if (step.isProvenEmpty) continue;
    if (step !== root && (isWhole ? step.isCut || !step.isLight : step.isStored)) {
      if (isWhole ? root?.readsAll : step.isSparse || (step.isLight && !step.make)) reads.prerequisites.push(step);
      continue;
    }
    reads.sources |= maskOf(step.drawnLayer === undefined ? (step.sceneLayers?.map(asWhole) ?? []) : [step.drawnLayer]);
    for (const input of step.uses) reached.add(input.step);
  }
  return reads;
}

import type { Plan, PlanRule } from '../deck/plan';
import type { RectangleAlgorithm } from '../geometry/rectangle-intersection';
import type { Layout } from '../layout/model';
import { CheckError } from '../support/errors';
import type { Findings, Progress } from './result';
import type { Workers } from './workers';

export interface RunOptions {
  rules: PlanRule[];
  threads?: number;
  strips?: number;
  algorithm?: RectangleAlgorithm;
  workers?: Workers;
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export const runPlan: (layout: Layout, top: number, plan: Plan, options: RunOptions) => Promise<Findings> = () =>
  Promise.reject(new CheckError('this build has no engine, so nothing was checked.'));

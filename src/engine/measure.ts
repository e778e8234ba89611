import type { Layout } from '../layout/model';
import { CheckError } from '../support/errors';
import type { Box } from './result';

export const measureLayers: (
  layout: Layout,
  top: number,
  options: { threads?: number; signal?: AbortSignal },
) => Promise<{ layer: string; shapes: number; area: number; bbox: Box }[]> = () =>
  Promise.reject(new CheckError('this build has no engine, so nothing was measured.'));

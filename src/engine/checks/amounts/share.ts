import type { Fault } from '../../model/faults';
import { figure } from '../wording';

/** Per cent. */
export interface ShareLimits {
  min?: number;
  max?: number;
}

/** Without the noise of dividing, so that a share that equals its limit is the same number. */
export const percentOf = (part: number, whole: number): number => Number(((100 * part) / whole).toPrecision(15));

export function brokenLimit(percent: number, { min = 0, max = 100 }: ShareLimits): number | undefined {
  return percent < min ? min : percent > max ? max : undefined;
}

/** Undefined for a share within the limits. */
export function describeShare(
  percent: number,
  limits: ShareLimits,
  cover: string | undefined,
  ground: string | undefined,
): Omit<Fault, 'marker'> | undefined {
  const limit = brokenLimit(percent, limits);
  if (limit === undefined) return undefined;
  const shown = figure(percent, limit);
  return {
    message: `${cover} covers ${shown} % of ${ground}, needs at ${percent < limit ? 'least' : 'most'} ${limit} %.`,
    measured: Number(shown),
    limit,
    unit: '%',
  };
}

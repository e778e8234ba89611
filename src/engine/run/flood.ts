import { floodError, isFlood } from '../limits';
import type { Job } from '../model/step';

/**
 * Counts violations as tiles deliver them. Past the limit it lets them go, and the run goes on only to say how many
 * each rule has: whoever reads the checks' results must add `unlisted` to them.
 */
export class Flood {
  private violations = 0;
  private readonly byRule = new Map<number, number>();

  /** `ruleOfJob` as in `Program`. */
  constructor(private readonly ruleOfJob: readonly number[]) {}

  /** What is to be kept of a tile's output. */
  admit(job: Job<never, unknown>, output: unknown): unknown {
    const count = job.count?.(output) ?? 0;
    if (count === 0 || !isFlood((this.violations += count))) return output;
    const rule = this.ruleOfJob[job.id];
    // Other rules would read a layer that lacks some of its shapes.
    if (!(rule >= 0)) throw floodError(this.violations);
    this.byRule.set(rule, this.unlisted(rule) + count);
    return job.uncounted?.(output);
  }

  unlisted(rule: number): number {
    return this.byRule.get(rule) ?? 0;
  }

  /** All that tiles have delivered, whether the checks kept them or not. */
  get counted(): number {
    return this.violations;
  }
}

// The violations of a stored report, checked against the schema and packed as they are read.
import type { Validator } from '../../support/schema';
import { JudgedList } from '../judged-list';
import { lazyListOf } from '../lists';
import type { FixedViolation, ReportViolation } from '../model';
import type { LongList, Sink } from './outline';
import { PackedList } from './packed-list';

// scripts/build-steps/validators.mjs makes it. The path holds from src/ and from dist/.
// eslint-disable-next-line @typescript-eslint/no-require-imports
export const validators = require('../../../dist/gate/stored/validator.js') as Record<
  'report' | 'violation' | 'fixed',
  Validator
>;

export type StoredViolation = ReportViolation & { run?: number };
type Verdict = Pick<ReportViolation, 'severity' | 'waived' | 'state' | 'worsened'>;

/** The violations of one top cell, as they are read. */
class StoredViolations {
  private readonly packed = new PackedList<StoredViolation>();
  private readonly verdicts: Verdict[] = [];
  lastPlacement = 0;

  add({ rule, owner, sides, severity, waived, state, worsened }: ReportViolation, line: string): void {
    this.packed.add(line, rule);
    for (const { placement } of [owner, ...sides]) this.lastPlacement = Math.max(this.lastPlacement, placement);
    const last = this.verdicts.at(-1);
    const isAsLast =
      last?.severity === severity &&
      last.state === state &&
      !last.worsened &&
      !worsened &&
      last.waived?.reason === waived?.reason &&
      last.waived?.expires === waived?.expires;
    this.verdicts.push(isAsLast ? last : { severity, waived, state, worsened });
  }

  toList(): JudgedList {
    const { packed } = this;
    const at = (index: number): ReportViolation => {
      const violation = packed.at(index);
      delete violation.run;
      return violation;
    };
    const found = {
      ...lazyListOf(packed.length, at, (index) => packed.ruleAt(index)),
      bboxAt: (index: number) => at(index).bbox,
    };
    const list = new JudgedList(found, () => false);
    this.verdicts.forEach((verdict, index) => list.enter(index, verdict));
    return list;
  }
}

/** Takes the long lists of one file. */
export class LongLists {
  readonly violationsByRun = new Map<number | undefined, StoredViolations>();
  readonly fixedByList = new Map<unknown[] | undefined, PackedList<FixedViolation>>();
  /** The first entry that does not fit the schema. It is told only once the file is known to be a report. */
  misfit?: { name: LongList; index: number; entry: unknown };

  readonly sink: Sink = (name, list) => {
    const fixed = new PackedList<FixedViolation>();
    if (name === 'fixed') this.fixedByList.set(list, fixed);
    let index = 0;
    return (entry, line) => {
      if (!validatorOf(name)(entry)) this.misfit ??= { name, index, entry };
      else if (name === 'fixed') fixed.add(line, (entry as FixedViolation).rule);
      else this.violationsOf((entry as StoredViolation).run).add(entry as StoredViolation, line);
      index++;
    };
  };

  violationsOf(run: number | undefined): StoredViolations {
    const violations = this.violationsByRun.get(run) ?? new StoredViolations();
    this.violationsByRun.set(run, violations);
    return violations;
  }
}

export const validatorOf = (name: LongList): Validator => (name === 'fixed' ? validators.fixed : validators.violation);

// The gate's verdicts on violations, as columns beside the list that they are about.
import { listOf, type ViolationList } from '../findings/list';
import type { Box } from '../findings/model';
import type { ReportViolation } from './model';

/** The count that a violation belongs to. A waiver goes before the baseline. */
export type Standing = 'errors' | 'warnings' | 'known' | 'waived';

type Waived = NonNullable<ReportViolation['waived']>;
type Worsened = NonNullable<ReportViolation['worsened']>;

const Flag = { warning: 1, new: 2, known: 4, worse: 8, waived: 16, withdrawn: 32 } as const;
const COMPARED = Flag.new | Flag.known | Flag.worse;

/** A violation stands until a waiver or a baseline is entered for it. */
export class JudgedList implements ViolationList<ReportViolation> {
  readonly length: number;
  private readonly flags: Uint8Array;
  private readonly waivers: Waived[] = [];
  private readonly waiverNumbers = new Map<string, number>();
  private waiverOf?: Uint32Array;
  /** Of those that got worse; NaN where they only grew. */
  private measuredBefore?: Float64Array;

  constructor(
    private readonly found: ViolationList,
    isWarning: (index: number) => boolean,
  ) {
    this.length = found.length;
    this.flags = new Uint8Array(found.length);
    for (let index = 0; index < found.length; index++) if (isWarning(index)) this.flags[index] = Flag.warning;
  }

  /** For violations that carry their verdicts already, as those of a stored report do. */
  static of(violations: readonly ReportViolation[]): JudgedList {
    const list = new JudgedList(listOf(violations), () => false);
    violations.forEach((violation, index) => list.enter(index, violation));
    return list;
  }

  enter(index: number, { severity, waived, state, worsened }: Partial<ReportViolation>): void {
    this.flags[index] = severity === 'warning' ? Flag.warning : 0;
    if (waived) this.waive(index, waived);
    if (state) this.setState(index, state, worsened);
  }

  /** The first waiver stays. */
  waive(index: number, waived: Waived): void {
    if (this.flags[index] & Flag.waived) return;
    const key = `${waived.expires ?? ''} ${waived.reason}`;
    const number = this.waiverNumbers.get(key) ?? this.waivers.push(waived) - 1;
    this.waiverNumbers.set(key, number);
    (this.waiverOf ??= new Uint32Array(this.length))[index] = number;
    this.flags[index] |= Flag.waived;
  }

  setState(index: number, state: 'new' | 'known', worsened?: Worsened): void {
    this.flags[index] = (this.flags[index] & ~COMPARED) | Flag[state] | (worsened ? Flag.worse : 0);
    if (worsened) (this.measuredBefore ??= new Float64Array(this.length))[index] = worsened.measured ?? NaN;
  }

  /** In a baseline: nothing shows that this violation was there, so it excuses none. */
  withdraw(index: number): void {
    this.flags[index] |= Flag.withdrawn;
  }

  isWithdrawn(index: number): boolean {
    return (this.flags[index] & Flag.withdrawn) !== 0;
  }

  /** The same violations without any verdict. */
  unjudged(): JudgedList {
    return new JudgedList(this.found, (index) => (this.flags[index] & Flag.warning) !== 0);
  }

  standingAt(index: number): Standing {
    const flags = this.flags[index];
    if (flags & Flag.waived) return 'waived';
    if (flags & Flag.known) return 'known';
    return flags & Flag.warning ? 'warnings' : 'errors';
  }

  stateAt(index: number): ReportViolation['state'] {
    const flags = this.flags[index];
    return flags & Flag.known ? 'known' : flags & Flag.new ? 'new' : undefined;
  }

  waivedAt(index: number): Waived | undefined {
    return this.waiverOf && this.flags[index] & Flag.waived ? this.waivers[this.waiverOf[index]] : undefined;
  }

  /** The indices of the violations with one of these standings, ascending. */
  indicesOf(...standings: Standing[]): Int32Array {
    const indices = new Int32Array(this.length);
    let count = 0;
    for (let index = 0; index < this.length; index++) {
      if (standings.includes(this.standingAt(index))) indices[count++] = index;
    }
    return indices.subarray(0, count);
  }

  ruleAt(index: number): string {
    return this.found.ruleAt(index);
  }

  bboxAt(index: number): Box {
    return this.found.bboxAt(index);
  }

  at(index: number): ReportViolation {
    const found: ReportViolation = this.found.at(index);
    const [waived, state] = [this.waivedAt(index), this.stateAt(index)];
    if (waived === found.waived && !state && !found.state) return found;
    // eslint-disable-next-line @typescript-eslint/no-unused-vars
    const { waived: oldWaiver, state: oldState, worsened: oldWorsening, ...plain } = found;
    const violation: ReportViolation = plain;
    if (state) violation.state = state;
    if (this.measuredBefore && this.flags[index] & Flag.worse) {
      const measured = this.measuredBefore[index];
      violation.worsened = Number.isNaN(measured) ? {} : { measured };
    }
    if (waived) violation.waived = waived;
    return violation;
  }

  *[Symbol.iterator](): Iterator<ReportViolation> {
    for (let index = 0; index < this.length; index++) yield this.at(index);
  }
}

// A report's `violations` and `fixed` are arrays for the package's users, and are made only if one of them asks.
// The program itself goes through the lists behind them.
import { defineLazily, isStillLazy } from '../support/lazy-property';
import { JudgedList } from './judged-list';
import type { FixedViolation, Report } from './model';

interface LazyList<Item> extends Iterable<Item> {
  readonly length: number;
  at(index: number): Item;
  ruleAt(index: number): string;
}

export type FixedList = LazyList<FixedViolation>;

const violationLists = new WeakMap<object, JudgedList>();
const fixedLists = new WeakMap<object, FixedList>();

export function setViolations(report: Report, list: JudgedList): void {
  violationLists.set(report, list);
  defineLazily(report, 'violations', () => [...list]);
}

export function setFixed(report: Report, list: FixedList): void {
  fixedLists.set(report, list);
  defineLazily(report, 'fixed', () => [...list]);
}

/** Once there is an array, that is what counts: its reader may have changed it. */
export function violationsOf(report: Pick<Report, 'violations'>): JudgedList {
  return (isStillLazy(report, 'violations') && violationLists.get(report)) || JudgedList.of(report.violations);
}

export function fixedOf(report: Report): FixedList {
  const list = isStillLazy(report, 'fixed') && fixedLists.get(report);
  if (list) return list;
  const { fixed = [] } = report;
  return lazyListOf(
    fixed.length,
    (index) => fixed[index],
    (index) => fixed[index].rule,
  );
}

export function lazyListOf<Item>(
  length: number,
  at: (index: number) => Item,
  ruleAt: (index: number) => string,
): LazyList<Item> {
  return {
    length,
    at,
    ruleAt,
    *[Symbol.iterator]() {
      for (let index = 0; index < length; index++) yield at(index);
    },
  };
}

/** The report's fields in their order, with the lists in place of the arrays. */
export function fieldsOf(
  report: Report,
): Omit<Report, 'violations' | 'fixed'> & { violations: JudgedList; fixed?: FixedList } {
  const valueOf = (key: keyof Report): unknown => {
    if (key === 'violations') return violationsOf(report);
    return key === 'fixed' && (isStillLazy(report, key) || report.fixed) ? fixedOf(report) : report[key];
  };
  const keys = Object.keys(report) as (keyof Report)[];
  return Object.fromEntries(keys.map((key) => [key, valueOf(key)])) as ReturnType<typeof fieldsOf>;
}

/** A copy on which waivers and a baseline can be tried without touching the report. */
export function unjudgedCopyOf(report: Report): Report {
  const { violations, ...fields } = fieldsOf(report);
  const copy: Report = { ...fields, notes: [], violations: [], fixed: undefined, baseline: undefined };
  setViolations(copy, violations.unjudged());
  return copy;
}

// The only place that says passed or failed. docs/gate.md gives the reasons why it can be trusted.
import { findHotSpots } from '../findings/places/hot-spots';
import type { Baseline } from './baseline/compare';
import { tally } from './counts';
import { violationsOf } from './lists';
import type { Report } from './model';
import type { Examined } from './waivers/apply';
import type { FiledWaiver } from './waivers/read';

/** All that can keep a violation from standing. */
export interface Excuses {
  waivers?: readonly FiledWaiver[];
  /** Each baseline with the reports that it is for. */
  baselines?: readonly { baseline: Baseline; reports: readonly Report[] }[];
}

/** Holds the violations against waivers and baselines, and sets each report's counts and status. */
export async function judge(examined: readonly Examined[], { waivers, baselines = [] }: Excuses): Promise<void> {
  if (waivers) {
    const today = new Date().toISOString().slice(0, 10);
    await (await import('./waivers/apply.js')).applyWaivers(examined, waivers, today);
  }
  const hasTopCell = (report: Report, name: string): boolean =>
    examined.find((each) => each.report === report)?.topCells?.includes(name) ?? false;
  for (const { baseline, reports } of baselines) {
    (await import('./baseline/compare.js')).compareWithBaseline(reports, baseline, hasTopCell);
  }
  for (const { report } of examined) {
    tally(report);
    const violations = violationsOf(report);
    report.hotSpots = findHotSpots(violations, violations.indicesOf('errors', 'warnings'), report.layout);
  }
}

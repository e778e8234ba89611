// The third step of a check: hold the violations against waivers and baseline, and give the verdict.
import type { Workers } from '../../engine/workers';
import { tally } from '../../gate/counts';
import type { Report } from '../../gate/model';
import type { Job } from './prepare';

/** `reportsByLayout` has the reports of each of the job's layouts. */
export async function judge(job: Job, reportsByLayout: readonly Report[][], workers?: Workers): Promise<void> {
  const { waivers, baseline, history } = job;
  const reports = reportsByLayout.flat();
  if (history)
    for (const [index, ofLayout] of reportsByLayout.entries()) await history.compare(job, index, ofLayout, workers);
  if (baseline) (await import('../../gate/baseline/compare.js')).compareWithBaseline(reports, baseline);
  if (waivers) {
    const today = new Date().toISOString().slice(0, 10);
    (await import('../../gate/waivers/apply.js')).applyWaivers(reports, waivers, today);
  }
  for (const report of reports) {
    tally(report);
    if (report.counts.errors + report.counts.warnings < 2) continue;
    report.hotSpots = (await import('../../gate/hot-spots.js')).findHotSpots(report);
  }
}

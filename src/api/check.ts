import type { Workers } from '../engine/run/workers';
import { statusOf, sumCounts } from '../gate/counts';
import { type Excuses, judge } from '../gate/judge';
import type { Counts, Report, ReportViolation } from '../gate/model';
import type { Run } from '../report/formats';
import { claimOutputs, dropKeptBaseline, removeReports, writeOutputs } from '../report/outputs';
import { CheckError } from '../support/errors';
import { defineLazily } from '../support/lazy-property';
import { startWorkers } from './job/crew';
import { type Job, prepare, requireReadable } from './job/prepare';
import { type CheckedCell, runLayout } from './job/run';
import { discardReports, withSettings } from './job/settings';
import { type CheckOptions, type CompleteOptions, completeOptions, filesOf, requireKnownCheckOptions } from './options';
import type { Keeping } from './rulebook/model';
import { Rulebook } from './rulebook/rulebook';

export interface CheckResult {
  /** `failed` if a violation stands in any report, at the severity of `failOn` or above. */
  status: Report['status'];
  counts: Counts;
  /** Those of all reports. */
  violations: ReportViolation[];
  /** One for each top cell of each layout. */
  reports: Report[];
  /** The files that were written; `-` is standard output. */
  written: string[];
}

export function resultOf(reports: Report[], { outputs }: Pick<Job, 'outputs'>): CheckResult {
  const result: CheckResult = {
    status: statusOf(reports),
    counts: sumCounts(reports),
    violations: [],
    reports,
    written: outputs.map(({ file }) => file.name),
  };
  defineLazily(result, 'violations', () =>
    reports.length === 1 ? reports[0].violations : reports.flatMap((report) => report.violations),
  );
  return result;
}

async function baselinesFor(
  job: Job,
  byLayout: readonly CheckedCell[][],
  workers?: Workers,
): Promise<Excuses['baselines']> {
  const reportsOf = (cells: readonly CheckedCell[]): Report[] => cells.map(({ report }) => report);
  if (job.baseline) return [{ baseline: job.baseline, reports: reportsOf(byLayout.flat()) }];
  const baselines = [];
  for (const [index, commit] of (job.commits ?? []).entries()) {
    const { baselineSince } = await import('./job/since.js');
    const baseline = await baselineSince(commit, job, job.options.layouts[index], byLayout[index], workers);
    baselines.push({ baseline, reports: reportsOf(byLayout[index]) });
  }
  return baselines;
}

/** What a check takes over from the one before it, and tells the one after it. */
export interface Kept extends Keeping {
  /** The caller closes them. */
  workers?: Workers;
}

async function runAndJudge(options: CompleteOptions, kept: Kept): Promise<{ job: Job; runs: Run[] }> {
  const workers = kept.workers ?? startWorkers(options);
  let rulebook: Rulebook | undefined;
  let job: Job | undefined;
  try {
    requireReadable(options.layouts.flatMap(filesOf));
    rulebook = await Rulebook.open(options, kept);
    job = await prepare(options, rulebook);
    const byLayout: CheckedCell[][] = [];
    for (const entry of options.layouts) byLayout.push(await runLayout(job, entry, workers));
    await rulebook.vetted();
    const cells = byLayout.flat();
    await judge(cells, { waivers: job.waivers, baselines: await baselinesFor(job, byLayout, workers) });
    const failure = cells.find(({ report, failure }) => failure && report.status === 'passed')?.failure;
    if (failure) throw new CheckError(failure);
    // Only now are the files known that scripts include.
    if (rulebook.hasScripts) claimOutputs(options, rulebook.files);
    return { job, runs: cells.map(({ report, source }) => ({ report, source })) };
  } finally {
    job?.work?.close();
    await rulebook?.close();
    if (workers !== kept.workers) await workers?.close();
  }
}

/**
 * Does what `sweepdrc check` does. Violations are a result, not an error. What cannot be checked completely rejects
 * with a `CheckError`, and then none of the outputs holds a report.
 */
export function check(options: CheckOptions): Promise<CheckResult> {
  return checkWith(options, {});
}

export async function checkWith(given: CheckOptions, kept: Kept): Promise<CheckResult> {
  try {
    requireKnownCheckOptions(given);
    const merged = withSettings(given);
    // First of all, so that not even a run that is killed leaves them behind.
    removeReports(merged.outputs, merged.baseline || undefined);
    const options = completeOptions(merged);
    const { job, runs } = await runAndJudge(options, kept);
    if (job.outputs.length > 0) options.onProgress?.({ phase: 'Writing reports', done: 0, total: 0 });
    await writeOutputs(job.outputs, runs, options);
    dropKeptBaseline(options.outputs, options.baseline);
    return resultOf(
      runs.map((run) => run.report),
      job,
    );
  } catch (error) {
    const baseline = discardReports(given);
    if (baseline !== undefined && error instanceof CheckError) error.message += ` The baseline is kept as ${baseline}.`;
    throw error;
  }
}

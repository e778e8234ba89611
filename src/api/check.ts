import { statusOf, sumCounts } from '../gate/counts';
import type { Run } from '../report/formats';
import type { Counts, Report, ReportViolation } from '../gate/model';
import { CheckError } from '../support/errors';
import { defineLazily } from '../support/lazy-property';
import { judge } from './job/judge';
import type { CheckOptions } from './options';
import { discardReports, writeOutputs } from '../report/outputs';
import { type Job, prepare } from './job/prepare';
import { runLayout, startWorkers } from './job/run';
import { withSettings } from './job/settings';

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

async function runAndJudge(options: CheckOptions): Promise<{ job: Job; runs: Run[] }> {
  const workers = startWorkers(options);
  let job: Job | undefined;
  try {
    job = await prepare(options);
    const runsByLayout: Run[][] = [];
    for (const entry of job.layouts) runsByLayout.push(await runLayout(job, entry, workers));
    const reportsByLayout = runsByLayout.map((runs) => runs.map((run) => run.report));
    await judge(job, reportsByLayout, workers);
    return { job, runs: runsByLayout.flat() };
  } finally {
    job?.work?.close();
    await workers?.close();
  }
}

/**
 * Does what `sweepdrc check` does. Violations are a result, not an error. What cannot be checked completely rejects
 * with a `CheckError`, and then none of the outputs holds a report.
 */
export async function check(given: CheckOptions): Promise<CheckResult> {
  let options = given;
  try {
    options = withSettings(given);
    const { job, runs } = await runAndJudge(options);
    if (job.outputs.length > 0) options.onProgress?.({ phase: 'Writing reports', done: 0, total: 0 });
    await writeOutputs(job.outputs, runs, options);
    return resultOf(
      runs.map((run) => run.report),
      job,
    );
  } catch (error) {
    const kept = discardReports(options);
    if (kept !== undefined && error instanceof CheckError) error.message += ` The baseline is kept as ${kept}.`;
    throw error;
  }
}

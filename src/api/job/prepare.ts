// The first step of a check: everything that can be refused before the long work.
import { accessSync, constants } from 'node:fs';
import type { Baseline } from '../../gate/baseline/compare';
import type { Commit } from '../../gate/history/commit';
import type { FiledWaiver } from '../../gate/waivers/read';
import { type ClaimedOutputs, claimOutputs, clearAwayReports } from '../../report/outputs';
import { CheckError } from '../../support/errors';
import { readError } from '../../support/files/read-error';
import { type CompleteOptions, filesOf } from '../options';
import { openWork, type Work } from '../work';
import type { Rulebook } from '../rulebook/rulebook';

export interface Job {
  options: CompleteOptions;
  rulebook: Rulebook;
  outputs: ClaimedOutputs;
  waivers?: FiledWaiver[];
  /** From --baseline. */
  baseline?: Baseline;
  /** From --since: one for each layout. */
  commits?: Commit[];
  /** From --cache and --cluster. */
  work?: Work;
}

export function requireReadable(files: readonly string[]): void {
  if (files.filter((file) => file === '-').length > 1)
    throw new CheckError('standard input (-) can be read only once.');
  for (const file of files) {
    try {
      if (file !== '-') accessSync(file, constants.R_OK);
    } catch (error) {
      throw readError(error, file);
    }
  }
}

export async function prepare(options: CompleteOptions, rulebook: Rulebook): Promise<Job> {
  const { layouts, waivers, baseline, since, lyp, outputs } = options;
  const files = layouts.flatMap(filesOf);
  // Only the JSON report may take the baseline's place.
  if (baseline !== undefined) claimOutputs({ ...options, outputs: { ...outputs, json: undefined } }, [baseline]);
  const job: Job = {
    options,
    rulebook,
    outputs: claimOutputs(options, [...files, ...rulebook.files, ...waivers, lyp, options.config]),
  };

  if (lyp !== undefined) (await import('../../report/html/lyp.js')).readLyp(lyp);
  if (waivers.length > 0) job.waivers = waivers.flatMap((await import('../../gate/waivers/read.js')).readWaivers);
  if (baseline !== undefined) {
    job.baseline = { source: baseline, reports: (await import('../../gate/stored/read.js')).readReports(baseline) };
    // If the process is killed from here on, the baseline must not pass for its report.
    clearAwayReports(outputs, baseline);
  }
  if (since !== undefined) {
    if (files.includes('-')) throw new CheckError('--since needs a file, not standard input.');
    const { Commit } = await import('../../gate/history/commit.js');
    job.commits = layouts.map(({ file }) => new Commit(since, file));
  }
  options.log?.('info', 'deck loaded', { deck: rulebook.files[0] });
  job.work = await openWork(options);
  return job;
}

// The first step of a check: everything that can be refused before the long work.
import { accessSync, constants } from 'node:fs';
import { loadDeck, type LoadedDeck } from '../../deck/load';
import type { Baseline } from '../../gate/baseline/compare';
import type { FiledWaiver } from '../../gate/waivers/read';
import { CheckError } from '../../support/errors';
import { readError } from '../../support/read-error';
import { type CheckOptions, type LayoutEntry, layoutsOf, validateOptions } from '../options';
import { type ClaimedOutputs, claimOutputs, removeReports } from '../../report/outputs';
import { type Selection, selectRules } from './select-rules';
import type { History } from './since';
import { openWork, type Work } from '../work';

export interface Job {
  options: CheckOptions;
  layouts: LayoutEntry[];
  deck: LoadedDeck;
  selection: Selection;
  outputs: ClaimedOutputs;
  waivers?: FiledWaiver[];
  /** From --baseline. */
  baseline?: Baseline;
  /** From --since. */
  history?: History;
  /** From --cache and --cluster. */
  work?: Work;
}

export function filesOf({ file, libs = [] }: LayoutEntry): string[] {
  return [file, ...libs];
}

function requireReadable(files: readonly string[]): void {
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

/** `options` have been through `withSettings`. */
export async function prepare(options: CheckOptions): Promise<Job> {
  const { rules, waivers, baseline, since, lyp } = options;
  // First of all, so that not even a run that is killed leaves them behind.
  removeReports(options.outputs, baseline);
  validateOptions(options);
  const layouts = layoutsOf(options);
  if (layouts.length === 0) {
    throw new CheckError('no layout to check. Name one: sweepdrc check LAYOUT --rules DECK. Or run "sweepdrc init".');
  }
  if (rules === undefined)
    throw new CheckError('no deck to check against. Add --rules DECK; "sweepdrc rules" lists the bundled ones.');
  const files = layouts.flatMap(filesOf);
  requireReadable(files);
  const deck = loadDeck(rules);
  const selection = selectRules(deck.plan, options);
  const inputs = [...files, ...deck.files, waivers, lyp, options.config];
  const job: Job = { options, layouts, deck, selection, outputs: claimOutputs(options, inputs) };

  if (lyp !== undefined) (await import('../../report/html/lyp.js')).readLyp(lyp);
  if (waivers !== undefined) job.waivers = (await import('../../gate/waivers/read.js')).readWaivers(waivers);
  if (baseline !== undefined) {
    job.baseline = { source: baseline, reports: (await import('../../gate/stored/read.js')).readReports(baseline) };
  }
  if (since !== undefined) job.history = new (await import('./since.js')).History(since, layouts);
  options.log?.('info', 'deck loaded', { deck: deck.file, rules: selection.rules.length });
  job.work = await openWork(options);
  return job;
}

import { rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { readLayout } from '../../layout/read';
import type { Plan } from '../../plan/plan';
import { OutputFile, writeTogether } from '../../report/output-file';
import { type RubyJob, type RubyResult, runRuby } from '../../script/host';
import { categoriesOf, type ScriptResults } from '../../script/results';
import { ScriptSession } from '../../script/session';
import { KLAYOUT_VERSION } from '../../script/world';
import { EngineAnswers } from './answers';
import { type GivenLayout, type LayoutOptions, ScriptLayouts } from './layouts';
import { writeReportDatabase } from './report-database';
import { flatLayoutOf, writerOf } from './target';

export interface KlayoutJob extends Pick<RubyJob, 'file' | 'variables' | 'onOutput' | 'signal' | 'thread'> {
  /** A layout on KLayout's command line: the source, until the script names another. */
  layoutFile?: string;
  /** The most to use. A script's `threads` can only lower it. */
  threads?: number;
}

const REPORT_SIGNATURE = /<report-database>/;

const hasFile = <Output extends { file?: string }>(output: Output): output is Output & { file: string } =>
  output.file !== undefined;

async function writeResults(plan: Plan, results: ScriptResults, answers: EngineAnswers, signal?: AbortSignal): Promise<void> {
  // Of two that name the same file, the later holds.
  const reports = [...new Map(results.reports.filter(hasFile).map((report) => [report.file, report])).values()];
  const targets = [...new Map(results.targets.filter(hasFile).map((target) => [target.file, target])).values()];
  const writers = targets.map(({ file }) => writerOf(file));
  const files = [...reports, ...targets].map(({ file }) => new OutputFile(file));
  for (const file of files) file.probe();

  const outputs = [...reports.flatMap((report) => [...categoriesOf(report)].map(([, category]) => category)), ...targets];
  const nodes = [...new Set(outputs.flatMap(({ layers }) => layers.map(({ node }) => node)))];
  const found = await answers.elements(plan, nodes);
  const elements = new Map(nodes.map((node, i) => [node, found[i]]));
  const contents = [
    ...reports.map((report) => writeReportDatabase(report, elements, results.dbu)),
    ...targets.map((target, i) => writers[i](flatLayoutOf(target, elements, results.dbu))),
  ];
  await writeTogether(files.map((file, i) => ({ file, pieces: contents[i] })), signal);
}

/** A report of an earlier run would be taken for this run's. */
function removeReports(files: readonly string[]): void {
  for (const file of files.map((name) => new OutputFile(name))) {
    if (file.target !== undefined && file.holds(REPORT_SIGNATURE)) rmSync(file.target, { force: true });
  }
}

/** KLayout takes a cell that is placed but not defined as empty. Here that is said aloud. */
function layoutOptions({ layoutFile, onOutput }: KlayoutJob): LayoutOptions {
  const read: LayoutOptions['read'] = async (file, options) => {
    const layout = await readLayout(file, { ...options, allowMissingCells: true });
    if (!options && layout.missingCells.length > 0)
      onOutput('stderr', `Warning: ${file} places cells that it does not define: ${JSON.stringify(layout.missingCells)}\n`);
    return layout;
  };
  const given = async (file: string): Promise<GivenLayout> => ({ file, layout: await read(file) });
  return { read, replacesSource: false, given: layoutFile === undefined ? undefined : () => given(layoutFile) };
}

/**
 * Runs a DRC script as KLayout would, and writes the reports and targets that it names once it has ended, `exit`
 * included. After an error, none is written, and no earlier report stays under those names.
 */
export async function runKlayoutScript(job: KlayoutJob): Promise<RubyResult> {
  const { threads = availableParallelism(), signal } = job;
  const layouts = new ScriptLayouts(layoutOptions(job));
  const answers = new EngineAnswers(layouts.sources, { threads, signal, servesLog: true });
  const session = new ScriptSession(job.file, {
    settings: { klayoutVersion: KLAYOUT_VERSION, isCheck: false, withoutLayout: false },
    layouts,
    answers,
    finish: (plan, results) => writeResults(plan, results, answers, signal),
  });
  try {
    return await runRuby({ ...job, access: { read: 'anywhere', write: 'disk' }, handle: session.handle });
  } catch (error) {
    removeReports(session.reportFiles);
    throw error;
  } finally {
    await answers.close();
  }
}

import { rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import type { EngineOptions } from '../../engine/engine';
import { readLayout } from '../../layout/read';
import type { Plan } from '../../plan/plan';
import { OutputFile, realTarget, writeTogether } from '../../report/output-file';
import { type RubyJob, type RubyResult, runRuby } from '../../script/host';
import { categoriesOf, type ScriptResults } from '../../script/results';
import { ScriptSession } from '../../script/session';
import type { Settings } from '../../script/world';
import { CheckError } from '../../support/errors';
import { EngineAnswers } from './answers';
import { type GivenLayout, type LayoutOptions, ScriptLayouts } from './layouts';
import { likelyFilesOf, readEarly } from './likely-files';
import { writeReportDatabase } from './report-database';
import { flatLayoutOf, writerOf } from './target';

export interface KlayoutJob extends Pick<RubyJob, 'file' | 'variables' | 'onOutput' | 'signal' | 'thread'> {
  /** By default, anything is read and written at once. */
  access?: RubyJob['access'];
  /** The layouts on KLayout's command line. The last is the source, until the script names another. */
  layouts?: string[];
  /** The most to use. A script's `threads` can only lower it. */
  threads?: number;
  /** How the engine splits its work, which changes no result. */
  split?: Pick<EngineOptions, 'tileSide' | 'cuts'>;
}

export interface KlayoutResult extends RubyResult {
  /** The report databases that were written. */
  reports: string[];
}

const SETTINGS: Settings = { isCheck: false, withoutLayout: false };
const REPORT_SIGNATURE = /<report-database>/;

const hasFile = <Output extends { file?: string }>(output: Output): output is Output & { file: string } =>
  output.file !== undefined;

type ResultFile = { name: string; pieces: Iterable<string> | Buffer };

/** Refuses at once what cannot be written. The function does the work, which is best left until Ruby has freed its memory. */
function filesOf(plan: Plan, results: ScriptResults, answers: EngineAnswers): () => Promise<ResultFile[]> {
  // Of two that name the same file, the later holds.
  const reports = [...new Map(results.reports.filter(hasFile).map((report) => [report.file, report])).values()];
  const targets = [...new Map(results.targets.filter(hasFile).map((target) => [target.file, target])).values()];
  const writers = targets.map(({ file }) => writerOf(file));
  const outputs = [
    ...reports.flatMap((report) => [...categoriesOf(report)].map(([, category]) => category)),
    ...targets,
  ];
  const nodes = [...new Set(outputs.flatMap(({ layers }) => layers.map(({ node }) => node)))];
  const findElements = answers.elementsLater(plan, nodes);
  return async () => {
    const found = await findElements();
    const elements = new Map(nodes.map((node, i) => [node, found[i]]));
    return [
      ...reports.map((report) => ({ name: report.file, pieces: writeReportDatabase(report, elements, results.dbu) })),
      ...targets.map((target, i) => ({
        name: target.file,
        pieces: writers[i](flatLayoutOf(target, elements, results.dbu)),
      })),
    ];
  };
}

function refuseOverwriting(reports: string[], inputs: string[]): void {
  const read = new Set(inputs.map(realTarget));
  const clash = reports.find((report) => read.has(realTarget(report)));
  if (clash !== undefined) throw new CheckError(`The report would overwrite the input ${clash}. Give it another file.`);
}

/** A report of an earlier run would be taken for this run's. */
function removeReports(files: readonly string[]): void {
  for (const file of files.map((name) => new OutputFile(name))) {
    if (file.target !== undefined && file.holds(REPORT_SIGNATURE)) rmSync(file.target, { force: true });
  }
}

/** KLayout takes a cell that is placed but not defined as empty. Here that is said aloud. */
function layoutOptions({ layouts, onOutput }: KlayoutJob, likelyLayout?: string): LayoutOptions {
  const layoutFile = layouts?.at(-1);
  const early = readEarly(likelyLayout);
  const read: LayoutOptions['read'] = async (file, options) => {
    const layout = await ((!options && early(file)) || readLayout(file, { ...options, allowMissingCells: true }));
    if (!options && layout.missingCells.length > 0)
      onOutput(
        'stderr',
        `Warning: ${file} places cells that it does not define: ${JSON.stringify(layout.missingCells)}\n`,
      );
    return layout;
  };
  const given = async (file: string): Promise<GivenLayout> => ({ file, layout: await read(file) });
  return { read, replacesSource: false, given: layoutFile === undefined ? undefined : () => given(layoutFile) };
}

/**
 * Runs a DRC script as KLayout would, and writes the reports and targets that it names once it has ended, `exit`
 * included. After an error, none is written, and no earlier report stays under those names.
 */
export async function runKlayoutScript(job: KlayoutJob): Promise<KlayoutResult> {
  const { threads = availableParallelism(), access = { read: 'anywhere', write: 'disk' }, signal } = job;
  const likely = likelyFilesOf(job);
  const layouts = new ScriptLayouts({
    ...layoutOptions(job, likely.layout),
    onSource: (layout, top) => answers.expect(layout, top),
  });
  const answers: EngineAnswers = new EngineAnswers(layouts.sources, { ...job.split, threads, signal, servesLog: true });
  let makeFiles = (): Promise<ResultFile[]> => Promise.resolve([]);
  const session = new ScriptSession(job.file, {
    settings: SETTINGS,
    layouts,
    answers,
    finish: async (plan, results) => void (makeFiles = filesOf(plan, results, answers)),
  });
  try {
    const foreseen = job.layouts?.length ? {} : { settings: SETTINGS };
    const result = await runRuby({ ...job, access, foreseen, handle: session.handle });
    const files = await makeFiles();
    const reports = files.flatMap(({ name, pieces }) => (Buffer.isBuffer(pieces) ? [] : [name]));
    refuseOverwriting(reports, [...layouts.files, ...result.files]);
    await writeTogether(
      files.map(({ name, pieces }) => ({ file: new OutputFile(name), pieces })),
      signal,
    );
    return { ...result, reports };
  } catch (error) {
    removeReports(likely.report === undefined ? session.reportFiles : [...session.reportFiles, likely.report]);
    throw error;
  } finally {
    await answers.close();
  }
}

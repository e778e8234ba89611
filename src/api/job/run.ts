// The second step of a check: read a layout, and have the engine check its top cells.
import { existsSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import type { Findings, Progress } from '../../findings/model';
import { listOf } from '../../findings/list';
import { JudgedList } from '../../gate/judged-list';
import { setViolations } from '../../gate/lists';
import { runPlan } from '../../findings/run-plan';
import { Workers } from '../../engine/workers';
import { displayName } from '../../layout/input/open';
import type { Layout } from '../../layout/model';
import { readLayout } from '../../layout/read';
import { chooseTopCell } from '../../layout/top-cell';
import { noCounts, tally } from '../../gate/counts';
import type { Run } from '../../report/formats';
import { type Report, REPORT_VERSION, type ReportRule } from '../../gate/model';
import { CheckError } from '../../support/errors';
import { coverageOf, describeWrongProcess, notesOn, unknownLayersOf } from './coverage';
import { digestOf, drawnLayers, factsOf, layerNamesOf, layersToRead } from './deck-facts';
import { type CheckOptions, type LayoutEntry, layoutsOf, requireThreads } from '../options';
import { filesOf, type Job } from './prepare';
import { VERSION } from '../../support/version';

/** From this size on, threads are started at once, so that they boot while the deck and the layout are read. */
const EARLY_WORKERS_BYTES = 200_000;

export const secondsSince = (start: number): number => Math.round(performance.now() - start) / 1000;

/** Threads for all layouts, if one of them is large. Whoever asks must close them. */
export function startWorkers(options: CheckOptions): Workers | undefined {
  requireThreads(options.threads);
  // On a cluster, the nodes do the work.
  if (options.cluster !== undefined) return new Workers(1);
  const threads = options.threads ?? availableParallelism();
  const isLarge = (file: string): boolean => existsSync(file) && statSync(file).size >= EARLY_WORKERS_BYTES;
  return threads > 1 && layoutsOf(options).flatMap(filesOf).some(isLarge) ? new Workers(threads) : undefined;
}

export async function readFor({ deck, selection, options }: Job, { file, libs }: LayoutEntry): Promise<Layout> {
  const start = performance.now();
  options.onProgress?.({ phase: `Reading ${displayName(file)}`, done: 0, total: 0 });
  const layout = await readLayout(file, {
    ...layersToRead(deck.plan, selection.rules),
    layerNames: layerNamesOf(deck.plan),
    libs,
    allowMissingCells: options.allowMissingCells,
  });
  options.log?.('info', 'layout read', { file, cells: layout.cells.length, seconds: secondsSince(start) });
  options.signal?.throwIfAborted();
  return layout;
}

function rulesOf({ deck: { plan }, selection }: Job, findings: Findings): ReportRule[] {
  const outcomes = new Map(findings.rules.map((outcome) => [outcome.id, outcome]));
  return plan.rules.map((rule) => {
    const facts = { ...factsOf(rule, plan), counts: noCounts() };
    const reason = selection.skipped.get(rule.id);
    if (reason !== undefined) return { ...facts, status: 'skipped', reason, violations: 0 };
    const outcome = outcomes.get(rule.id);
    if (!outcome) throw new Error(`the engine gave no result for the rule "${rule.id}"`);
    return { ...facts, ...outcome };
  });
}

function toJudge(findings: Findings, rules: readonly ReportRule[]): JudgedList {
  const list = listOf(findings.violations);
  const warnings = new Set(rules.filter(({ severity }) => severity === 'warning').map(({ id }) => id));
  return new JudgedList(list, (index) => warnings.has(list.ruleAt(index)));
}

/** One top cell of a layout that has been read. `file` is the name that reports give it. */
export interface Subject {
  file: string;
  layout: Layout;
  top: number;
}

/** The report of one top cell, before waivers and baseline. */
export async function checkTopCell(
  job: Job,
  subject: Subject,
  workers?: Workers,
  onProgress = job.options.onProgress,
): Promise<Report> {
  const { file, layout, top } = subject;
  const { deck, selection, options } = job;
  const { threads, strips, algorithm, signal } = options;
  const [startedAt, start] = [new Date().toISOString(), performance.now()];
  const engineOptions = { rules: selection.rules, threads, strips, algorithm, workers, signal, onProgress };
  const findings = await runPlan(layout, top, deck.plan, { ...engineOptions, executor: job.work?.executor });
  const report: Report = {
    version: REPORT_VERSION,
    tool: { name: 'sweepdrc', version: VERSION },
    status: 'failed',
    failOn: options.failOn ?? 'error',
    counts: noCounts(),
    startedAt,
    seconds: secondsSince(start),
    layout: {
      file,
      topCell: layout.cells[top].name,
      dbu: layout.dbu,
      bbox: findings.bbox,
      shapes: findings.shapeCount,
    },
    deck: { name: deck.plan.name, file: deck.file, digest: digestOf(deck.plan) },
    layers: drawnLayers(deck.plan),
    unknownLayers: [],
    notes: [...selection.notes, ...layout.warnings],
    rules: rulesOf(job, findings),
    violations: [],
    placements: findings.placements,
    profile: options.profile ? findings.profile : undefined,
  };
  setViolations(report, toJudge(findings, report.rules));
  tally(report);
  const short = report.rules.find((rule) => rule.counts.total !== rule.violations);
  if (short)
    throw new Error(
      `the engine counted ${short.violations} violations of "${short.id}" and gave ${short.counts.total}`,
    );
  options.log?.('info', 'top cell checked', {
    file,
    topCell: report.layout.topCell,
    violations: report.counts.total,
    seconds: report.seconds,
  });
  options.log?.('debug', 'work done', { ...findings.profile, rules: undefined });
  return report;
}

export async function runLayout(job: Job, entry: LayoutEntry, workers?: Workers): Promise<Run[]> {
  const file = displayName(entry.file);
  const { onProgress, outputs } = job.options;
  const start = performance.now();
  const layout = await readFor(job, entry);
  const reading = secondsSince(start);
  const all = entry.allTops && entry.top === undefined && layout.topCells.length > 1;
  const subjects = (all ? layout.topCells : [chooseTopCell(layout, entry.top, file)]).map((top) => ({
    file,
    layout,
    top,
  }));

  const deckLayers = new Set(drawnLayers(job.deck.plan).map(({ layer }) => layer));
  const coverages = subjects.map(({ top }) => coverageOf(layout, top, deckLayers));
  if (coverages.every(({ known }) => known.length === 0)) {
    const name = all ? 'the layout' : `the top cell ${layout.cells[subjects[0].top].name}`;
    throw new CheckError(describeWrongProcess(name, coverages, job.deck.plan.name), { file });
  }

  const unknownLayers = unknownLayersOf(coverages);
  const runs: Run[] = [];
  for (const [index, subject] of subjects.entries()) {
    const amongAll = ({ done, total }: Progress): void =>
      onProgress?.({
        phase: `Checking ${layout.cells[subject.top].name}`,
        done: index + done / Math.max(total, 1),
        total: subjects.length,
      });
    const report = await checkTopCell(job, subject, workers, all ? amongAll : onProgress);
    report.unknownLayers = coverages[index].unknown;
    report.notes.unshift(...notesOn(coverages[index], unknownLayers));
    runs.push({ report, source: outputs?.html === undefined ? undefined : subject });
  }
  const first = runs[0].report;
  first.seconds = Number((first.seconds + reading).toFixed(3));
  first.profile?.phases.unshift({ name: 'read', seconds: reading });
  return runs;
}

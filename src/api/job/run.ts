// The second step of a check: read a layout, and have the engine check its top cells.
import type { Findings, Progress } from '../../findings/model';
import { listOf } from '../../findings/list';
import { JudgedList } from '../../gate/judged-list';
import { setViolations } from '../../gate/lists';
import type { Workers } from '../../engine/run/workers';
import { displayName } from '../../layout/input/open';
import type { Layout } from '../../layout/model';
import { readLayout } from '../../layout/read';
import { chooseTopCell } from '../../layout/top-cell';
import { noCounts, tally } from '../../gate/counts';
import type { Run } from '../../report/formats';
import { type Report, REPORT_VERSION, type ReportRule } from '../../gate/model';
import { coverageOf, emptyLayersOf, notesOn, unknownLayersOf } from './coverage';
import { definitionsOf, drawnLayers, factsOf } from '../rulebook/deck-facts';
import type { LayoutEntry, Observers } from '../options';
import type { Job } from './prepare';
import type { ChosenPlan } from '../rulebook/rulebook';
import { requireRightProcess } from './process';
import { copiesOf } from '../../findings/places/copies';
import { nearCells } from '../../findings/places/near-cells';
import type { Subject } from '../rulebook/model';
import type { CheckAlone } from '../../gate/waivers/cells';
import type { Examined } from '../../gate/waivers/apply';
import { CheckError } from '../../support/errors';
import { VERSION } from '../../support/version';

export const secondsSince = (start: number): number => Math.round(performance.now() - start) / 1000;

export function readerOf({ options, rulebook }: Job, { file, libs }: LayoutEntry): NonNullable<Subject['readAgain']> {
  const { allowMissingCells, outputs } = options;
  // The page draws the labels.
  const labels = outputs.html === undefined ? {} : ({ textLayers: 'all' } as const);
  return (further) => readLayout(file, { ...rulebook.toRead, ...labels, libs, allowMissingCells, ...further });
}

function secondReaderOf(job: Job, entry: LayoutEntry): NonNullable<Subject['readAgain']> {
  if (entry.file !== '-') return readerOf(job, entry);
  return () =>
    Promise.reject(new CheckError('for this script the layout is read twice. Give a file, not standard input.'));
}

export async function readFor(job: Job, entry: LayoutEntry): Promise<Layout> {
  const { options, rulebook } = job;
  const { file } = entry;
  const start = performance.now();
  options.onProgress?.({ phase: `Reading ${displayName(file)}`, done: 0, total: 0 });
  const first = await readerOf(job, entry)();
  const layout = (await rulebook.learnsNamesFor(first)) ? await secondReaderOf(job, entry)() : first;
  options.log?.('info', 'layout read', { file, cells: layout.cells.length, seconds: secondsSince(start) });
  options.signal?.throwIfAborted();
  return layout;
}

function rulesOf({ plan, skipped }: ChosenPlan, findings: Findings): ReportRule[] {
  const outcomes = new Map(findings.rules.map((outcome) => [outcome.id, outcome]));
  return plan.rules.map((rule) => {
    const facts = { ...factsOf(rule, plan), counts: noCounts() };
    const reason = skipped.get(rule.id);
    if (reason !== undefined) return { ...facts, status: 'skipped', reason, violations: 0 };
    const outcome = outcomes.get(rule.id);
    if (!outcome) throw new Error(`the engine gave no result for the rule "${rule.id}"`);
    return { ...facts, ...outcome, ...(outcome.violations > 0 && definitionsOf(rule)) };
  });
}

function toJudge({ list }: Findings, rules: readonly ReportRule[]): JudgedList {
  const warnings = new Set(rules.filter(({ severity }) => severity === 'warning').map(({ id }) => id));
  return new JudgedList(list, (index) => warnings.has(list.ruleAt(index)));
}

export interface CheckedCell extends Examined, Run {
  /** Why it must not pass. */
  failure?: string;
}

interface Means {
  workers?: Workers;
  onProgress?: Observers['onProgress'];
}

function planFor(
  { options, rulebook, work }: Job,
  subject: Subject,
  means: Means,
  isAside = false,
): Promise<ChosenPlan> {
  const { threads, strips, algorithm } = options;
  const engine = {
    ...means,
    threads,
    strips,
    algorithm,
    signal: rulebook.signal,
    executor: work?.executor,
    memory: work?.memory,
  };
  return rulebook.planFor(subject, { engine, isAside });
}

function aloneChecker(job: Job, subject: Subject, workers?: Workers): CheckAlone {
  return async (cell, ids) => {
    const top = subject.layout.cells.findIndex(({ name, kind }) => name === cell && kind === 'drawn');
    if (top < 0) return listOf([]);
    const onProgress = (progress: Progress): void =>
      job.options.onProgress?.({ ...progress, phase: `Checking ${cell} by itself` });
    const chosen = await planFor(job, { ...subject, top }, { workers, onProgress }, true);
    // A script that picks its own cell has not looked at this one.
    const isOfCell = chosen.layout === subject.layout && chosen.top === top;
    return (await chosen.run(chosen.rules.filter(({ id }) => isOfCell && ids.includes(id)))).list;
  };
}

const NO_CHECKER: CheckAlone = () => Promise.resolve(listOf([]));

/** The report of one top cell, before waivers and baseline. */
async function checkTopCell(job: Job, subject: Subject, chosen: ChosenPlan, workers?: Workers): Promise<Examined> {
  const { rulebook, options } = job;
  const [startedAt, start] = [new Date().toISOString(), performance.now()];
  const { plan, layout, top } = chosen;
  const { file } = subject;
  const findings = await chosen.run(chosen.rules);
  const copies = copiesOf(layout, top, findings.placements);
  const report: Report = {
    version: REPORT_VERSION,
    tool: { name: 'sweepdrc', version: VERSION },
    status: 'failed',
    failOn: options.failOn,
    counts: noCounts(),
    startedAt,
    seconds: secondsSince(start),
    layout: {
      file,
      topCell: subject.layout.cells[layout === subject.layout ? top : subject.top].name,
      dbu: layout.dbu,
      bbox: findings.bbox,
      shapes: findings.shapeCount,
    },
    deck: { name: plan.name, file: rulebook.files[0], digest: chosen.digest },
    layers: drawnLayers(plan),
    unknownLayers: [],
    notes: [...chosen.notes, ...(plan.notes ?? []), ...layout.warnings],
    rules: rulesOf(chosen, findings),
    violations: [],
    placements: findings.placements,
    copies,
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
  return {
    report,
    checkAlone: aloneChecker(job, subject, workers),
    nearCells: (cells) => nearCells(layout, top, cells),
  };
}

/** The same for an earlier state of the layout. */
export async function checkFormerCell(job: Job, subject: Subject, workers?: Workers): Promise<Examined> {
  const chosen = await planFor(job, subject, { workers, onProgress: job.options.onProgress }, true);
  return checkTopCell(job, subject, chosen, workers);
}

export async function runLayout(job: Job, entry: LayoutEntry, workers?: Workers): Promise<CheckedCell[]> {
  const file = displayName(entry.file);
  const { onProgress, outputs } = job.options;
  const start = performance.now();
  const layout = await readFor(job, entry);
  const reading = secondsSince(start);
  const named = entry.top ?? (entry.allTops ? undefined : job.rulebook.namedTop);
  const all = entry.allTops && named === undefined && layout.topCells.length > 1;
  const tops = all ? layout.topCells : [chooseTopCell(layout, named, file)];
  const subjects = tops.map((top) => ({ file, layout, top, readAgain: secondReaderOf(job, entry) }));

  const plans: ChosenPlan[] = [];
  for (const [index, subject] of subjects.entries()) {
    const amongAll = ({ done, total }: Progress): void =>
      onProgress?.({
        phase: `Checking ${layout.cells[subject.top].name}`,
        done: index + done / Math.max(total, 1),
        total: subjects.length,
      });
    plans.push(await planFor(job, subject, { workers, onProgress: all ? amongAll : onProgress }));
  }
  const scripting = secondsSince(start) - reading;
  const coverages = subjects.map(({ top }, index) => coverageOf(layout, top, plans[index].plan));
  const name = all ? 'the layout' : `the top cell ${layout.cells[subjects[0].top].name}`;
  const doubts = requireRightProcess({ name, file }, coverages, plans[0].plan);

  const unknownLayers = unknownLayersOf(coverages);
  // Only waivers ask. Without them, each layout is let go once its top cells are checked.
  const mayBeAsked = job.waivers !== undefined || job.commits !== undefined;
  const topCells = layout.topCells.map((top) => layout.cells[top].name);
  const runs: CheckedCell[] = [];
  for (const [index, subject] of subjects.entries()) {
    const chosen = plans[index];
    const { report, checkAlone, nearCells: near } = await checkTopCell(job, subject, chosen, workers);
    report.unknownLayers = coverages[index].unknown;
    report.emptyLayers = emptyLayersOf(report, coverages[index]);
    report.notes.unshift(...doubts, ...notesOn(coverages[index], unknownLayers));
    runs.push({
      report,
      checkAlone: mayBeAsked ? checkAlone : NO_CHECKER,
      nearCells: mayBeAsked ? near : undefined,
      topCells,
      source: outputs.html === undefined ? undefined : { layout: chosen.layout, top: chosen.top },
      failure: chosen.failure,
      furtherLayouts: chosen.layoutFiles,
    });
  }
  const first = runs[0].report;
  first.seconds = Number((first.seconds + reading + scripting).toFixed(3));
  if (job.rulebook.hasScripts) first.profile?.phases.unshift({ name: 'script', seconds: scripting });
  first.profile?.phases.unshift({ name: 'read', seconds: reading });
  return runs;
}

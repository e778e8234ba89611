// Lends the gate what it needs to check an earlier state of a layout.
import type { Workers } from '../../engine/run/workers';
import type { Baseline } from '../../gate/baseline/compare';
import type { Commit } from '../../gate/history/commit';
import { baselineAt } from '../../gate/history/old-side';
import type { Examined } from '../../gate/waivers/apply';
import type { Layout } from '../../layout/model';
import { readLayout } from '../../layout/read';
import type { LayoutEntry } from '../options';
import type { Job } from './prepare';
import { checkFormerCell, readerOf, readFor } from './run';
import { inputsInSettings } from './settings';

/** The cell of that name; or the only top cell, if there is one now too, which may have been renamed. */
function formerTop({ cells, topCells }: Layout, name: string, isOnly: boolean): number | undefined {
  const index = cells.findIndex((cell) => cell.name === name && cell.kind === 'drawn');
  return index >= 0 ? index : isOnly && topCells.length === 1 ? topCells[0] : undefined;
}

export function baselineSince(
  commit: Commit,
  job: Job,
  entry: LayoutEntry,
  examined: readonly Examined[],
  workers?: Workers,
): Promise<Baseline> {
  const { config, waivers } = job.options;
  const checkFormer = async (layout: Layout, former: LayoutEntry): Promise<Examined[]> => {
    const before: Examined[] = [];
    for (const { report } of examined) {
      const top = formerTop(layout, report.layout.topCell, examined.length === 1);
      if (top === undefined) continue;
      const subject = { file: report.layout.file, layout, top, readAgain: readerOf(job, former) };
      before.push(await checkFormerCell(job, subject, workers));
    }
    return before;
  };
  return baselineAt(commit, {
    layout: entry.file,
    libs: entry.libs ?? [],
    waivers,
    examined,
    settings:
      config === undefined ? undefined : { file: config, inputsIn: (copy) => inputsInSettings(config, copy, entry) },
    read: async (file, libs) => {
      const former = { file, libs: [...libs] };
      const layout = await readFor(job, former);
      return () => checkFormer(layout, former);
    },
    missingCells: async (file, libs) => {
      const nothing = { ...job.rulebook.toRead, layers: [], textLayers: [] };
      return (await readLayout(file, { ...nothing, libs, allowMissingCells: true })).missingCells;
    },
  });
}

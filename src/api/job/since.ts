// --since: the baseline is the layout as it was at a commit, checked with today's deck.
import { createHash } from 'node:crypto';
import { createReadStream, mkdirSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import type { Workers } from '../../engine/workers';
import type { Layout } from '../../layout/model';
import { compareWithBaseline } from '../../gate/baseline/compare';
import type { Report } from '../../gate/model';
import { CheckError } from '../../support/errors';
import { Commit } from '../../gate/history/git';
import type { LayoutEntry } from '../options';
import { filesOf, type Job } from './prepare';
import { checkTopCell, readFor } from './run';

async function digestOfFile(file: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(file)) hash.update(chunk as Buffer);
  return hash.digest('hex');
}

async function areEqual(files: readonly string[], others: readonly string[]): Promise<boolean> {
  for (const [index, file] of files.entries()) {
    const other = others[index];
    if (file === other) continue;
    if (statSync(file).size !== statSync(other).size) return false;
    if ((await digestOfFile(file)) !== (await digestOfFile(other))) return false;
  }
  return true;
}

/** The cell of that name; or the only top cell, if there is one now too, which may have been renamed. */
function formerTop({ cells, topCells }: Layout, name: string, isOnly: boolean): number | undefined {
  const index = cells.findIndex((cell) => cell.name === name && cell.kind === 'drawn');
  return index >= 0 ? index : isOnly && topCells.length === 1 ? topCells[0] : undefined;
}

export class History {
  private readonly commits: Commit[];

  constructor(
    private readonly reference: string,
    layouts: readonly LayoutEntry[],
  ) {
    if (layouts.flatMap(filesOf).includes('-')) throw new CheckError('--since needs a file, not standard input.');
    this.commits = layouts.map(({ file }) => new Commit(reference, file));
  }

  /** Compares the reports of the job's layout number `index` with what it was. */
  async compare(job: Job, index: number, reports: readonly Report[], workers?: Workers): Promise<void> {
    const commit = this.commits[index];
    const folder = mkdtempSync(join(tmpdir(), 'sweepdrc-'));
    const cleanUp = (): void => rmSync(folder, { recursive: true, force: true });
    process.once('exit', cleanUp);
    try {
      const before = await this.checkFormer(job, index, reports, folder, workers);
      const short = commit.id.slice(0, 8);
      const source = commit.id.startsWith(this.reference) ? short : `${this.reference} (${short})`;
      compareWithBaseline(reports, { source, reports: typeof before === 'string' ? [] : before });
      if (typeof before !== 'string') return;
      for (const report of reports) report.notes.push(`All violations count as new: at ${source}, ${before}`);
    } finally {
      process.off('exit', cleanUp);
      cleanUp();
    }
  }

  /** The reports of that time, or the reason why there are none. */
  private async checkFormer(
    job: Job,
    index: number,
    reports: readonly Report[],
    folder: string,
    workers?: Workers,
  ): Promise<Report[] | string> {
    const entry = job.layouts[index];
    const files = filesOf(entry);
    // A library that the commit lacks, such as the foundry's, is taken as it is today.
    const former = files.map((file, number) => {
      mkdirSync(join(folder, String(number)));
      const copy = join(folder, String(number), basename(file));
      return this.commits[index].extract(file, copy) ? copy : file;
    });
    if (former[0] === entry.file) return 'the layout was not in the repository.';
    if (await areEqual(files, former)) return [...reports];

    let layout: Layout;
    try {
      layout = await readFor(job, { file: former[0], libs: former.slice(1) });
    } catch (error) {
      // The commit that repairs a broken file must be able to pass.
      if (!(error instanceof CheckError)) throw error;
      return `the layout was not readable. ${former.reduce((text, copy, at) => text.replaceAll(copy, files[at]), error.message)}`;
    }
    const before: Report[] = [];
    for (const report of reports) {
      const top = formerTop(layout, report.layout.topCell, reports.length === 1);
      if (top !== undefined) before.push(await checkTopCell(job, { file: entry.file, layout, top }, workers));
    }
    return before.length > 0 ? before : 'the layout did not have this top cell.';
  }
}

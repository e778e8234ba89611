// --since: the baseline is the layout as it was at a commit, checked with today's rules.
import { createHash } from 'node:crypto';
import { createReadStream, mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CheckError } from '../../support/errors';
import { someOf } from '../../support/words';
import type { Baseline } from '../baseline/compare';
import { setViolations, unjudgedCopyOf, violationsOf } from '../lists';
import { rulesOnSurroundings } from '../surroundings';
import { type Examined, markOnceWaived } from '../waivers/apply';
import { placementsAt } from '../waivers/cells';
import { type FiledWaiver, readWaivers } from '../waivers/read';
import type { Commit, FormerFile } from './commit';

/** The files on which a verdict rests. */
export interface Inputs {
  layout: string;
  libs: readonly string[];
  waivers: readonly string[];
}

/** What the settings of that time said of a layout. */
export interface FormerSettings extends Omit<Inputs, 'layout'> {
  /** The layouts that they listed and today's do not, if this one has joined the list. */
  replaced?: readonly string[];
}

/** A waiver file is far smaller. A deleted report may not be. */
const MAX_WAIVERS_BYTES = 1 << 22;

/** Today's check, and the means to make another like it. */
export interface Present extends Inputs {
  examined: readonly Examined[];
  /** The settings file, and a reader of the libraries and waivers that an earlier copy of it names. */
  settings?: { file: string; inputsIn(copy: string): FormerSettings };
  /** Reads a layout. What it gives checks those of today's top cells that the layout has. */
  read(layout: string, libs: readonly string[]): Promise<() => Promise<Examined[]>>;
  /** The cells that a layout places, and that neither it nor these libraries define. */
  missingCells(layout: string, libs: readonly string[]): Promise<string[]>;
}

/** The reports of that time. Without any, `notes` says why. */
interface OldSide {
  examined: Examined[];
  notes: string[];
}

async function digestOfFile(file: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(file)) hash.update(chunk as Buffer);
  return hash.digest('hex');
}

async function areEqual(files: readonly string[], others: readonly string[]): Promise<boolean> {
  if (files.length !== others.length) return false;
  for (const [index, file] of files.entries()) {
    const other = others[index];
    if (statSync(file).size !== statSync(other).size) return false;
    if (file !== other && (await digestOfFile(file)) !== (await digestOfFile(other))) return false;
  }
  return true;
}

/**
 * What these cells held then is unknown. So nothing shows that a violation with their shapes was there, nor that they
 * did not supply what a violation misses, or fill a sliver or notch near them. Such violations lose their right to excuse.
 */
function disown({ report, nearCells }: Examined, cells: ReadonlySet<string>): void {
  const { placements } = report;
  const violations = violationsOf(report);
  const mayHaveBeenMet = rulesOnSurroundings(report);
  const isNear = violations.length > 0 ? nearCells?.(cells) : undefined;
  for (let index = 0; index < violations.length; index++) {
    const mayHaveBeenFilled = isNear?.(violations.bboxAt(index)) ?? true;
    const isForeign = placementsAt(violations.at(index), placements).some((at) => cells.has(placements[at].cell));
    if (isForeign || mayHaveBeenFilled || mayHaveBeenMet.has(violations.ruleAt(index))) violations.withdraw(index);
  }
  setViolations(report, violations);
}

class Past {
  private readonly named: FormerSettings;

  constructor(
    private readonly commit: Commit,
    private readonly present: Present,
    private readonly folder: string,
  ) {
    const { settings } = present;
    const former = settings && commit.formerFile(settings.file, folder);
    this.named = (former && settings.inputsIn(former.path)) ?? { libs: [], waivers: [] };
  }

  private formerFiles(files: readonly string[]): (FormerFile & { name: string })[] {
    return [...new Set(files)].flatMap((name) => {
      const former = this.commit.formerFile(name, this.folder);
      return former ? [{ ...former, name }] : [];
    });
  }

  /** One of these files that the commit does not have with today's content. */
  private async changedAmong(files: readonly string[]): Promise<string | undefined> {
    for (const file of new Set(files)) {
      const former = this.commit.formerFile(file, this.folder);
      if (!former?.hasHistory || !(await areEqual([file], [former.path]))) return file;
    }
    return undefined;
  }

  private empty(reason: string): OldSide {
    return { examined: [], notes: [`All violations count as new: at ${this.commit.name}, ${reason}`] };
  }

  async check(): Promise<OldSide> {
    const { present } = this;
    const [layout] = this.formerFiles([present.layout]);
    if (!layout?.hasHistory) return this.empty('the layout was not in the repository.');
    const { replaced = [] } = this.named;
    if (replaced.length > 0 && this.commit.has(present.layout)) {
      return this.empty(`the settings named ${someOf(replaced, 3)} in this layout's place.`);
    }
    const changed = await this.changedAmong(present.examined.flatMap(({ furtherLayouts = [] }) => furtherLayouts));
    if (changed !== undefined) return this.empty(`git does not have ${changed} as the script reads it today.`);
    const wanted = this.named.libs.length > 0 ? this.named.libs : present.libs;
    const libs = this.formerFiles(wanted);
    const pathsOf = (files: readonly FormerFile[]): string[] => files.map(({ path }) => path);

    let examined: Examined[];
    if (await areEqual([present.layout, ...present.libs], pathsOf([layout, ...libs]))) {
      examined = present.examined.map((each) => ({ ...each, report: unjudgedCopyOf(each.report) }));
    } else {
      const check = await present.read(layout.path, pathsOf(libs)).catch((error: unknown) => {
        // The commit that repairs a broken file must be able to pass.
        if (error instanceof CheckError) return error;
        throw error;
      });
      if (check instanceof CheckError) {
        const cause = [layout, ...libs].reduce((text, { path, name }) => text.replaceAll(path, name), check.message);
        return this.empty(`the layout was not readable. ${cause}`);
      }
      examined = await check();
      if (examined.length === 0) return this.empty('the layout did not have this top cell.');
    }
    await markOnceWaived(examined, this.waivers());

    const kept = libs.filter(({ hasHistory }) => hasHistory);
    const foreign = wanted.filter((file) => !kept.some(({ name }) => name === file));
    const cells = new Set(foreign.length === 0 ? [] : await present.missingCells(layout.path, pathsOf(kept)));
    if (cells.size === 0) return { examined, notes: [] };
    for (const each of examined) disown(each, cells);
    const note =
      `git has no history of ${someOf(foreign, 3)}, so violations with shapes of its cells count as new. ` +
      'So do those that its shapes may have prevented: all near its cells, and those such as of enclosure and area. ' +
      'Any other is known by a guess: that its cells did not reach that far then. --baseline needs no such guess.';
    return { examined, notes: [note] };
  }

  /** With those of files that were deleted since, which no flag can name. An unreadable file has waived nothing. */
  private waivers(): FiledWaiver[] {
    const deleted = this.formerFiles(this.commit.deletedFiles().filter((file) => /\.jsonc?$/i.test(file)));
    return [
      ...this.formerFiles([...this.present.waivers, ...this.named.waivers]),
      ...deleted.filter(({ path }) => statSync(path).size <= MAX_WAIVERS_BYTES),
    ].flatMap(({ path }) => {
      try {
        return readWaivers(path);
      } catch (error) {
        if (error instanceof CheckError) return [];
        throw error;
      }
    });
  }
}

/** The baseline that a commit gives for one layout. */
export async function baselineAt(commit: Commit, present: Present): Promise<Baseline> {
  const folder = mkdtempSync(join(tmpdir(), 'sweepdrc-'));
  const cleanUp = (): void => rmSync(folder, { recursive: true, force: true });
  process.once('exit', cleanUp);
  try {
    const { examined, notes } = await new Past(commit, present, folder).check();
    return { source: commit.name, reports: examined.map(({ report }) => report), notes };
  } finally {
    process.off('exit', cleanUp);
    cleanUp();
  }
}

import { appendFileSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DRAFT_SUFFIX } from './record';

/** A file takes up whole blocks. */
const BLOCK_BYTES = 4096;
/** Trimming leaves room, so that the next runs need not trim again. */
const SHARE_KEPT = 0.8;
/** A draft as old as this has lost its writer. */
const ABANDONED_MILLISECONDS = 3_600_000;
/** Nothing else in the folder is ever removed. */
const OWN_NAME = /^[0-9a-f]{32}\.result(\.[0-9a-f]+\.part)?$/;

const onDisk = (bytes: number): number => Math.ceil(bytes / BLOCK_BYTES) * BLOCK_BYTES;

/**
 * Keeps a folder of results within a size, by removing those that were used longest ago. Each writer appends its files'
 * sizes to a tally, so that the folder is looked through only when it may be too big.
 */
export class SizeLimit {
  private readonly tally: string;
  private added = 0;

  constructor(
    private readonly folder: string,
    private readonly limit: number,
  ) {
    this.tally = join(folder, 'sizes.txt');
  }

  /** Whether more from this run would only push out its own results. */
  get isUsedUp(): boolean {
    return this.added >= this.limit;
  }

  /** Before the first `add`, so that a lost tally is made again. */
  begin(): void {
    if (!statSync(this.tally, { throwIfNoEntry: false })) this.trim();
  }

  add(bytes: number): void {
    this.added += onDisk(bytes);
    appendFileSync(this.tally, `${onDisk(bytes)}\n`);
  }

  enforce(): void {
    const sizes = readFileSync(this.tally, 'latin1').split('\n');
    const total = sizes.reduce((sum, size) => sum + Math.abs(Number(size)), 0);
    if (Number.isNaN(total) || total > this.limit) this.trim();
  }

  private trim(): void {
    const files = readdirSync(this.folder)
      .filter((name) => OWN_NAME.test(name))
      .flatMap((name) => {
        const path = join(this.folder, name);
        const stats = statSync(path, { throwIfNoEntry: false });
        return stats?.isFile() ? [{ path, bytes: onDisk(stats.size), usedAt: stats.mtimeMs }] : [];
      });
    let [seen, kept] = [0, 0];
    for (const { path, bytes, usedAt } of files.sort((a, b) => b.usedAt - a.usedAt)) {
      const stays = path.endsWith(DRAFT_SUFFIX)
        ? Date.now() - usedAt < ABANDONED_MILLISECONDS
        : (seen += bytes) <= SHARE_KEPT * this.limit;
      if (stays) kept += bytes;
      else rmSync(path, { force: true });
    }
    writeFileSync(this.tally, `${kept}\n`);
  }
}

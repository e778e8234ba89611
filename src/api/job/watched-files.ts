import { setTimeout as sleep } from 'node:timers/promises';
import { hasChangedSince, stampOf } from '../../support/files/file-stamp';

const LOOK_MILLISECONDS = 100;

/** Tells when files change. It polls, which unlike `fs.watch` also sees saves by rename, through links and over NFS. */
export class WatchedFiles {
  private readonly stamps = new Map<string, string>();

  get names(): string[] {
    return [...this.stamps.keys()];
  }

  /** A file that is watched already keeps its stamp. One that was saved after `readAfter` counts as changed. */
  add(files: readonly (string | undefined)[], readAfter = Infinity): void {
    for (const file of files) {
      if (file !== undefined && !this.stamps.has(file))
        this.stamps.set(file, hasChangedSince(file, readAfter) ? '' : stampOf(file));
    }
  }

  haveChanged(): boolean {
    return [...this.stamps].some(([file, stamp]) => stampOf(file) !== stamp);
  }

  /** Whether a file changes within that time. False as soon as the signal is aborted. */
  async changeWithin(milliseconds: number, signal?: AbortSignal): Promise<boolean> {
    for (const end = Date.now() + milliseconds; !this.haveChanged();) {
      if (signal?.aborted || Date.now() >= end) return false;
      await sleep(LOOK_MILLISECONDS, undefined, { signal }).catch(() => undefined);
    }
    return !signal?.aborted;
  }

  /** Waits until no file has changed for that long. Changes count from then on. */
  async settle(milliseconds: number, signal?: AbortSignal): Promise<void> {
    do for (const file of this.names) this.stamps.set(file, stampOf(file));
    while (await this.changeWithin(milliseconds, signal));
  }
}

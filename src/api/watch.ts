import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findDeck } from '../deck/files';
import { loadDeck } from '../deck/load';
import { type Changes, changesBetween } from '../gate/baseline/changes';
import type { Report } from '../gate/model';
import { realTarget } from '../report/output-file';
import { CheckError } from '../support/errors';
import { check, type CheckResult } from './check';
import { type CheckOptions, layoutsOf, type Observers, validateOptions } from './options';
import { discardReports } from '../report/outputs';
import { filesOf } from './job/prepare';
import { withSettings } from './job/settings';
import { WatchedFiles } from '../support/watched-files';

/** Files count as saved once they have been still for this long. */
const STILL_MILLISECONDS = 200;
/** A file that cannot be read is taken for half-written until it has been still for this long. */
const PATIENCE_MILLISECONDS = 2000;

/** `changes` are those since the last result; the first has none. */
export type Update = { result: CheckResult; changes?: Changes } | { error: CheckError };

function requireWatchable(options: CheckOptions): void {
  validateOptions(options);
  const files = layoutsOf(options).flatMap(filesOf);
  const { rules, baseline, outputs } = options;
  if (files.length === 0 || rules === undefined) {
    throw new CheckError('--watch needs a layout and a deck: sweepdrc check LAYOUT --rules DECK --watch.');
  }
  if (files.includes('-')) throw new CheckError('--watch needs a file, not standard input.');
  if (baseline !== undefined && outputs?.json !== undefined && realTarget(baseline) === realTarget(outputs.json)) {
    throw new CheckError('with --watch, each check would overwrite the baseline. Give --json another file.');
  }
}

/** Does what `sweepdrc check --watch` does: call `check`, and again whenever `changed` gives true. Then `close` it. */
export class Watcher {
  private readonly files = new WatchedFiles();
  /** The cache, unless the options name one. */
  private readonly scratch: string;
  private last?: Report[];

  constructor(private readonly options: CheckOptions) {
    requireWatchable(withSettings(options));
    this.scratch = mkdtempSync(join(tmpdir(), 'sweepdrc-'));
    process.once('exit', this.close);
  }

  /** Checks the files as they are once saved. If they are saved again meanwhile, it starts over. */
  async check(observers: Observers = {}): Promise<Update> {
    const { signal } = observers;
    for (;;) {
      await this.files.settle(this.files.names.length > 0 ? STILL_MILLISECONDS : 0, signal);
      signal?.throwIfAborted();
      try {
        const result = await check({ ...this.options, cache: this.findFiles().cache ?? this.scratch, ...observers });
        if (this.files.haveChanged()) continue;
        const changes = this.last && changesBetween(this.last, result.reports);
        this.last = result.reports;
        return { result, changes };
      } catch (error) {
        if (!(error instanceof CheckError) || signal?.aborted) throw error;
        discardReports(this.options);
        if (!(await this.files.changeWithin(PATIENCE_MILLISECONDS, signal))) return { error };
      }
    }
  }

  /** Waits for the next save. False if the signal comes first. */
  changed(signal?: AbortSignal): Promise<boolean> {
    return this.files.changeWithin(Infinity, signal);
  }

  /** Whether a file has changed since the last check. */
  get isBehind(): boolean {
    return this.files.haveChanged();
  }

  readonly close = (): void => {
    process.off('exit', this.close);
    rmSync(this.scratch, { recursive: true, force: true });
  };

  /** Settings and deck name further files, and may name others after each save. Gives the options in force. */
  private findFiles(): CheckOptions {
    this.files.add([this.options.config]);
    const options = withSettings(this.options);
    requireWatchable(options);
    this.files.add([...layoutsOf(options).flatMap(filesOf), options.waivers, options.baseline, options.lyp]);
    const rules = options.rules as string;
    try {
      this.files.add([findDeck(rules)]);
      this.files.add(loadDeck(rules).files);
    } catch (error) {
      if (error instanceof CheckError) this.files.add([rules, error.place.file]);
      throw error;
    }
    return options;
  }
}

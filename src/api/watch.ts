import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Changes, changesBetween } from '../gate/baseline/changes';
import type { Report } from '../gate/model';
import { realTarget } from '../report/output-file';
import { CheckError } from '../support/errors';
import { checkWith, type CheckResult } from './check';
import {
  type CheckOptions,
  type CompleteOptions,
  completeOptions,
  filesOf,
  layoutsOf,
  type Observers,
  requireKnownCheckOptions,
} from './options';
import { Crew } from './job/crew';
import { discardReports, withSettings } from './job/settings';
import { WatchedFiles } from './job/watched-files';
import { entriesOf } from './rule-options';
import { ScriptMemory } from './rulebook/memory';

/** Files count as saved once they have been still for this long. */
const STILL_MILLISECONDS = 200;
/** A file that cannot be read is taken for half-written until it has been still for this long. */
const PATIENCE_MILLISECONDS = 2000;

/** `changes` are those since the last result; the first has none. */
export type Update = { result: CheckResult; changes?: Changes } | { error: CheckError };

function watchable(given: CheckOptions): CompleteOptions {
  const merged = withSettings(given);
  if (layoutsOf(merged).length === 0 || merged.rules === undefined) {
    throw new CheckError('--watch needs a layout and a deck: sweepdrc check LAYOUT --rules DECK --watch.');
  }
  const options = completeOptions(merged);
  const { layouts, baseline, outputs } = options;
  if (layouts.flatMap(filesOf).includes('-')) throw new CheckError('--watch needs a file, not standard input.');
  if (baseline !== undefined && outputs.json !== undefined && realTarget(baseline) === realTarget(outputs.json)) {
    throw new CheckError('with --watch, each check would overwrite the baseline. Give --json another file.');
  }
  return options;
}

/** Does what `sweepdrc check --watch` does: call `check`, and again whenever `changed` gives true. Then `close` it. */
export class Watcher {
  private readonly files = new WatchedFiles();
  /** The cache, unless the options name one. */
  private readonly scratch: string;
  private readonly memory = new ScriptMemory();
  private readonly crew = new Crew();
  private last?: Report[];

  constructor(private readonly options: CheckOptions) {
    requireKnownCheckOptions(options);
    watchable(options);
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
        const options = this.findFiles();
        const start = Date.now();
        const onFiles = (files: readonly string[]): void => this.files.add(files, start);
        const result = await this.crew.lend(options, (workers) =>
          checkWith(
            { ...this.options, cache: options.cache ?? this.scratch, ...observers },
            { memory: this.memory, workers, onFiles },
          ),
        );
        if (this.files.haveChanged()) continue;
        const changes = this.last && changesBetween(this.last, result.reports);
        this.last = result.reports;
        return { result, changes };
      } catch (error) {
        if (!(error instanceof CheckError) || signal?.aborted) throw error;
        discardReports(this.options);
        this.files.add([error.place.file]);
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
    this.crew.dismiss();
    rmSync(this.scratch, { recursive: true, force: true });
  };

  /** Settings and deck name further files, and may name others after each save. Gives the options in force. */
  private findFiles(): CompleteOptions {
    this.files.add([this.options.config]);
    const options = watchable(this.options);
    this.files.add([...options.layouts.flatMap(filesOf), ...options.waivers, options.baseline, options.lyp]);
    this.files.add(entriesOf(options).map(({ file }) => file));
    return options;
  }
}

import type { Log, Observers } from '../index';
import { CheckError } from '../support/errors';
import { printable } from '../support/words';
import { writeError } from '../support/files/write-error';
import type { Logger, LogSettings } from './logger';
import { progressLogger } from './pace';
import type { ProgressBar } from './progress';
import { isSupervised, MEMORY_ADVICE } from './supervisor';
import { styleOf } from './terminal';

export const ExitStatus = { passed: 0, failed: 1, notChecked: 2 } as const;
export type ExitStatus = (typeof ExitStatus)[keyof typeof ExitStatus];

/** How long a job gets to end its workers after Ctrl-C. */
const GRACE_MILLISECONDS = 3000;

function describeFailure(error: unknown): string {
  if (error instanceof CheckError) return error.message;
  const message = error instanceof Error ? error.message : String(error);
  if (/allocation failed|out of memory|could not allocate|memory limit/i.test(message))
    return `out of memory, so the job was not finished: ${message}. ${MEMORY_ADVICE}`;
  return `internal error, so the job was not finished: ${message}. Please report it; --log-level debug shows where.`;
}

/** One run of the program. Unless `finish` is called, the process ends with status 2 and says why. */
export class Session {
  private readonly interruption = new AbortController();
  private readonly failureHandlers: ((reason: string) => void | Promise<void>)[] = [];
  private logger?: Logger;
  private bar?: ProgressBar;
  /** Set while the job has something to end in good order. */
  private isWorking = false;
  private hasEnded = false;
  /** Standard error holds nothing but JSON lines. */
  logsJson = false;
  /** The status after any failure. A command that stands in for another program sets that program's. */
  failureStatus: number = ExitStatus.notChecked;

  guardProcess(): void {
    process.exitCode = this.failureStatus;
    process.on('uncaughtException', (error) => void this.fail(error));
    process.on('unhandledRejection', (error) => void this.fail(error));
    process.stdout.on('error', (error) => void this.fail(writeError(error, 'to standard output')));
    process.stderr.on('error', (error) => void this.fail(writeError(error, 'to standard error')));
    const stoppedEarly = (): void => {
      process.exitCode = this.hasEnded ? process.exitCode : this.failureStatus;
      void this.fail(new Error('the work stopped without a result'));
    };
    process.on('beforeExit', stoppedEarly);
    process.on('exit', stoppedEarly);
  }

  heedSignals(): void {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => this.interrupt(signal));
    if (!isSupervised) return;
    process.on('disconnect', () => this.interrupt('the end of its parent process'));
    process.channel?.unref();
  }

  private interrupt(signal: string): void {
    // A supervisor hands on the signal that its whole process group has just got.
    if (isSupervised && this.interruption.signal.aborted) return;
    const reason = new CheckError(
      `interrupted by ${signal === 'SIGINT' ? 'Ctrl-C' : signal}, so the job was not finished.`,
    );
    if (this.interruption.signal.aborted) return void this.fail(reason);
    this.interruption.abort(reason);
    setTimeout(() => void this.fail(reason), this.isWorking ? GRACE_MILLISECONDS : 0);
  }

  /** pino is loaded only if it will have something to say. */
  async startLogging({ level, format }: LogSettings): Promise<void> {
    this.logsJson = format === 'json';
    if (!this.logsJson && (level === undefined || level === 'silent' || level === 'error')) return;
    this.logger = (await import('./logger.js')).createLogger({ level, format }, (text) => {
      this.bar?.clear();
      process.stderr.write(text);
    });
  }

  readonly log: Log = (level, message, fields = {}) => this.logger?.[level](fields, message);

  /** Aborted by Ctrl-C. */
  get signal(): AbortSignal {
    return this.interruption.signal;
  }

  /** Runs a long job with a progress bar, the log and Ctrl-C. */
  async observe<Result>(job: (observers: Observers) => Promise<Result>): Promise<Result> {
    if (process.stderr.isTTY && process.env.TERM !== 'dumb' && !this.logsJson) {
      this.bar = new (await import('./progress.js')).ProgressBar(process.stderr, styleOf(process.stderr).colors);
    }
    const { signal } = this.interruption;
    const logProgress = progressLogger(this.log);
    try {
      const result = await job({
        signal,
        log: this.log,
        onProgress: (progress) => {
          this.isWorking = progress.total > 0;
          if (this.bar) this.bar.show(progress);
          else logProgress(progress);
        },
      });
      signal.throwIfAborted();
      return result;
    } finally {
      this.isWorking = false;
      this.bar?.stop();
    }
  }

  /** The handlers run, in order, if the program ends with status 2. */
  onFailure(handler: (reason: string) => void | Promise<void>): void {
    this.failureHandlers.push(handler);
  }

  finish(status: number): void {
    // A rejection that nobody handles is known only after this turn of the event loop.
    setImmediate(() => {
      if (this.hasEnded) return;
      this.hasEnded = true;
      process.exit(status);
    });
  }

  async fail(thrown: unknown): Promise<void> {
    if (this.hasEnded) return;
    this.hasEnded = true;
    process.exitCode = this.failureStatus;
    const error: unknown = this.interruption.signal.reason ?? thrown;
    const reason = describeFailure(error);
    this.bar?.stop();
    if (error instanceof Error) this.log('debug', 'thrown', { stack: error.stack });
    if (this.logsJson && this.logger) this.logger.fatal(reason);
    else {
      const { red, bold } = styleOf(process.stderr).colors;
      process.stderr.write(`${red(bold('sweepdrc:'))} ${printable(reason)}\n`);
    }
    await Promise.allSettled(this.failureHandlers.map(async (handler) => handler(reason)));
    process.stderr.write('', () => process.exit(this.failureStatus));
  }
}

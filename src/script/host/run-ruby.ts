import { resolve } from 'node:path';
import { CheckError, type Place } from '../../support/errors';
import { ScriptError, UnsupportedError } from './errors';
import type { Access, Request } from './messages';
import { readScript, type ScriptSource } from './source';
import { RubyThread } from './thread';

export interface RubyJob {
  file: string;
  /** Each becomes a global variable. */
  variables: Record<string, string>;
  access: Access;
  /** Answers `Sweepdrc.call`. What it throws is raised in Ruby, but a CheckError ends the run. */
  handle(name: string, argument: unknown): unknown;
  onOutput(stream: 'stdout' | 'stderr', text: string): void;
  signal?: AbortSignal;
  /** One that was started earlier, to get ready meanwhile. */
  thread?: RubyThread;
}

export interface RubyResult {
  /** That of `exit`, or 0. */
  status: number;
  /** Given, and named nowhere in the script. */
  unreadVariables: string[];
  /** Read while they had no value, in the order of their first reading. */
  unsetVariables: string[];
  /** The script and those that it includes. */
  files: string[];
}

interface Failure {
  message: string;
  place: [file: string, line: number] | null;
}

const placeOf = ({ place }: Failure): Place => (place ? { file: place[0], line: place[1] } : {});

/** An error that names no file gets the script's place, and keeps its class. */
function placed(error: CheckError, place: Place): CheckError {
  if (error.place.file !== undefined) return error;
  return Object.assign(error, { message: new CheckError(error.message, place).message, place });
}

/** One script's run: it answers the interpreter's requests until one of them settles the outcome. */
class Run {
  private refusedPath: string | undefined;
  private fatalError: CheckError | undefined;
  private result: RubyResult | undefined;

  constructor(
    private readonly job: RubyJob,
    private readonly source: ScriptSource,
  ) {}

  outcome(thread: RubyThread): Promise<RubyResult> {
    return new Promise((resolve, reject) => {
      thread.listen((request) => {
        this.answer(request).then((answer) => (this.result ? resolve(this.result) : thread.reply(answer)), reject);
      });
    });
  }

  private async answer(request: Request): Promise<unknown> {
    switch (request.kind) {
      case 'access':
        return this.job.access;
      case 'print':
        return this.job.onOutput(request.stream, request.text);
      case 'refused':
        return (this.refusedPath ??= request.path);
      case 'exit':
      case 'crash':
        throw new UnsupportedError(
          `Ruby could not go on with this script (${request.kind === 'exit' ? request.status : request.message}).`,
          { file: this.job.file },
        );
      case 'call':
        return JSON.stringify(await this.call(...(JSON.parse(request.json) as [string, unknown])));
    }
  }

  private async call(name: string, argument: unknown): Promise<['return' | 'raise' | 'stop', unknown]> {
    if (name.startsWith('host.')) return ['return', this.hostCall(name, argument) ?? null];
    try {
      return ['return', (await this.job.handle(name, argument)) ?? null];
    } catch (error) {
      if (!(error instanceof CheckError)) return ['raise', error instanceof Error ? error.message : String(error)];
      this.fatalError = error;
      return ['stop', null];
    }
  }

  private hostCall(name: string, argument: unknown): unknown {
    const { job, source } = this;
    if (name === 'host.job') {
      return { ...source, variables: job.variables, folder: process.cwd(), environment: process.env };
    }
    const failure = argument as Failure;
    if (this.refusedPath !== undefined) {
      const message = `the script tried to read ${this.refusedPath}. It may read only the layout, its own folder and its PDK.`;
      throw new CheckError(message, { file: job.file, ...placeOf(failure) });
    }
    if (this.fatalError) throw placed(this.fatalError, { file: job.file, ...placeOf(failure) });
    if (name === 'host.abort') throw new UnsupportedError(failure.message, { file: job.file, ...placeOf(failure) });
    if (name === 'host.error') throw new ScriptError(failure.message, { file: job.file, ...placeOf(failure) });
    this.result = { ...(argument as Omit<RubyResult, 'files'>), files: source.files };
    return null;
  }
}

/** Runs a script in Ruby, with our library loaded. A Ruby error rejects with the script's file and line. */
export async function runRuby(job: RubyJob): Promise<RubyResult> {
  const { signal, thread = new RubyThread() } = job;
  let onAbort = (): void => {};
  const aborted = new Promise<never>((_, reject) => (onAbort = () => reject(signal?.reason as Error)));
  signal?.addEventListener('abort', onAbort);
  try {
    signal?.throwIfAborted();
    return await Promise.race([new Run(job, readScript(resolve(job.file))).outcome(thread), aborted]);
  } finally {
    signal?.removeEventListener('abort', onAbort);
    thread.stop();
  }
}

import { readFileSync } from 'node:fs';
import { CheckError, type Place } from '../../support/errors';
import { ScriptError, UnsupportedError } from './errors';
import type { RubyJob, RubyResult } from './job';
import type { Briefing, Request } from './messages';
import { KLAYOUT_VERSION, shellAnswer } from './shell';
import { readScript, type ScriptSource } from './source/read-script';
import type { RubyThread } from './thread';
import { inputVariables } from './source/variables';
import { readableTest } from './wasi/fence';

/** prelude/main.rb sends one of these two at the end. */
interface Failure {
  message?: string;
  place?: [file: string, line: number] | null;
}

interface Success {
  status: number;
  /** What the script has loaded or evaluated. */
  loaded: ({ file: string } | { text: string })[];
  /** The global variables of Ruby itself. */
  reserved: string[];
}

type Answer = [outcome: 'return' | 'raise' | 'stop', value: unknown];

const refusal = (path: string, place: Place): CheckError =>
  new CheckError(`the script tried to read ${path}. It may read only the layout, its own folder and its PDK.`, place);

/** An error that names no file gets the script's place, and keeps its class. */
function placed(error: CheckError, place: Place): CheckError {
  if (error.place.file !== undefined) return error;
  return Object.assign(error, { message: new CheckError(error.message, place).message, place });
}

/** The script may have written the file in memory alone. */
function textIfOnDisk(file: string): string | undefined {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return undefined;
  }
}

/** One script's run: it answers the interpreter's requests until one of them settles the outcome. */
export class Run {
  private readonly source: ScriptSource;
  private readonly usedPaths: string[] = [];
  private refusedPath: string | undefined;
  private fatalError: CheckError | undefined;
  private result: RubyResult | undefined;

  constructor(private readonly job: RubyJob) {
    const { read } = job.access;
    const isReadable = read === 'anywhere' ? () => true : readableTest(read);
    this.source = readScript(job.file, (file, place) => {
      if (!isReadable(file)) throw refusal(file, place);
    });
  }

  outcome(thread: RubyThread): Promise<RubyResult> {
    return new Promise((resolve, reject) => {
      thread.listen((request, isAwaited) => {
        this.answer(request).then((answer) => {
          if (this.result) resolve(this.result);
          else if (isAwaited) thread.reply(answer);
        }, reject);
      });
      thread.reply(this.briefing());
    });
  }

  private briefing(): Briefing {
    const known = Object.entries({ ...this.job.foreseen, 'host.job': this.description() });
    const answers = known.map(([name, value]): [string, string] => [
      `${JSON.stringify([name, null])}\n`,
      JSON.stringify(['return', value] satisfies Answer),
    ]);
    return { access: this.job.access, answers: new Map(answers) };
  }

  private async answer(request: Request): Promise<unknown> {
    switch (request.kind) {
      case 'print':
        return void this.job.onOutput(request.stream, request.text);
      case 'used':
        return this.usedPaths.push(request.path);
      case 'refused':
        return (this.refusedPath ??= request.path);
      case 'crash':
        throw new UnsupportedError(`Ruby could not go on with this script: ${request.message}.`, this.placeOf({}));
      case 'call':
        return JSON.stringify(await this.call(...(JSON.parse(request.json) as [string, unknown])));
    }
  }

  private async call(name: string, argument: unknown): Promise<Answer> {
    if (name.startsWith('host.')) return ['return', this.hostCall(name, argument) ?? null];
    if (this.refusedPath !== undefined) return ['stop', null];
    try {
      return ['return', (await this.job.handle(name, argument)) ?? null];
    } catch (error) {
      if (!(error instanceof CheckError)) return ['raise', error instanceof Error ? error.message : String(error)];
      this.fatalError = error;
      return ['stop', null];
    }
  }

  private hostCall(name: string, argument: unknown): unknown {
    if (name === 'host.shell') return shellAnswer(argument as string);
    if (name === 'host.memory') return process.memoryUsage.rss();

    const { message = '' } = argument as Failure;
    const place = this.placeOf(argument as Failure);
    if (this.refusedPath !== undefined) throw refusal(this.refusedPath, place);
    if (this.fatalError) throw placed(this.fatalError, place);
    if (name === 'host.abort') throw new UnsupportedError(message, place);
    if (name === 'host.error') throw new ScriptError(message, place);
    this.result = this.resultOf(argument as Success);
    return null;
  }

  private description(): object {
    return {
      ...this.source,
      variables: this.job.variables,
      folder: process.cwd(),
      environment: process.env,
      processId: process.pid,
      klayoutVersion: KLAYOUT_VERSION,
    };
  }

  private placeOf({ place }: Failure): Place {
    return place ? { file: place[0], line: place[1] } : { file: this.job.file };
  }

  private resultOf({ status, loaded, reserved }: Success): RubyResult {
    const texts = loaded.map((part) => ('text' in part ? part.text : (textIfOnDisk(part.file) ?? '')));
    const inputs = [...new Set([this.source.text, ...texts].flatMap(inputVariables))];
    const files = [...new Set([...this.source.files, ...loaded.flatMap((part) => ('file' in part ? part.file : []))])];
    const given = Object.keys(this.job.variables);
    return {
      status,
      unreadVariables: given.filter((name) => !inputs.includes(name)),
      unsetVariables: inputs.filter((name) => !given.includes(name) && !reserved.includes(name)),
      files,
      dataFiles: this.usedPaths.filter((path) => !files.includes(path)),
    };
  }
}

// A KLayout script as a source of rules, and all that keeps it from calling a layout clean that it has not checked.
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename } from 'node:path';
import { runRules } from '../../findings/run-plan';
import { type RubyJob, type RubyResult, RubyThread, runRuby } from '../../script/host';
import { digestOf } from '../../support/digest';
import { CheckError } from '../../support/errors';
import { inTurns } from '../../support/turns';
import { EngineAnswers } from '../script/answers';
import { AssumedAnswers } from './assumed-answers';
import { type EvaluatedScript, evaluateScript, fileVariablesIn } from './evaluate';
import type { Part, Purpose, Subject, Surroundings } from './model';
import type { ScriptSource } from './sources';
import { refusalOf, type Scope, scopeOf, switchesAmong } from './switches';
import { type Trial, trialsFor } from './trials';

const MAX_QUOTED = 200;

/** The script may have written the file in memory alone. */
function textOf(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}

export class Script {
  /** Of the variables that it was given, those that it reads. */
  readonly readVariables = new Set<string>();
  /** Settles once it is known that no unset switch leaves rules off. */
  vetting?: Promise<void>;
  /** Started at once, so that it gets ready while the layout is read. */
  private firstThread?: RubyThread = new RubyThread();
  private readonly opened: EngineAnswers[] = [];

  constructor(
    readonly source: ScriptSource,
    private readonly around: Surroundings,
  ) {}

  get name(): string {
    return basename(this.source.file);
  }

  /** The top cell, if the user has named it in the script's own way. */
  get namedTop(): string | undefined {
    const { topCell } = fileVariablesIn(this.source.file);
    return topCell === undefined ? undefined : this.source.variables[topCell];
  }

  async partFor(subject: Subject, { engine, isAside }: Purpose): Promise<Part> {
    const { file, variables, acceptsDefaults } = this.source;
    const { signal, memory, log, onFiles } = this.around;
    let lastWords = '';
    const evaluated = await evaluateScript({
      file,
      variables,
      subject,
      signal,
      answersFor: (sources) => this.answersOn(sources, engine),
      run: (job) => (memory && !isAside ? memory.run(job, this.run) : this.run(job)),
      onOutput: (_stream, text) => {
        lastWords = text.trim().split('\n').at(-1) || lastWords;
        log?.('debug', text.trimEnd(), { script: file });
      },
    });
    const { plan, layout, top, status, answers } = evaluated;
    onFiles([...evaluated.files, ...evaluated.layoutFiles]);
    for (const name of Object.keys(variables))
      if (!evaluated.unreadVariables.includes(name)) this.readVariables.add(name);
    const texts = evaluated.files.map(textOf);
    const digest = digestOf([texts, variables]);
    if (!acceptsDefaults && !isAside && !memory?.vetted.has(digest))
      this.vetting ??= this.vet(subject, evaluated, texts.join('\n'), engine).then(
        () => void memory?.vetted.add(digest),
      );

    const saying = lastWords === '' ? '' : ` Its last words: ${lastWords.slice(0, MAX_QUOTED)}`;
    const failure = status === 0 ? undefined : `${this.name} ended with "exit ${status}"`;
    if (plan.rules.length === 0 && !isAside && failure)
      throw new CheckError(`${failure} and reported nothing.${saying}`);
    if (plan.rules.length === 0 && !isAside && !evaluated.hasAsked)
      throw new CheckError(
        'the script outputs no rule and asks nothing of the layout, so it would call any layout clean.',
        { file },
      );
    return {
      plan,
      layout,
      top,
      digest,
      notes: failure ? [`${failure}, so it may not have run all its rules.`] : [],
      failure: failure && `${failure}, so the layout cannot pass, though no violation stands.${saying}`,
      run: async (rules) => runRules(await answers.engine(), plan, rules),
      close: () => answers.close(),
    };
  }

  async close(): Promise<void> {
    this.firstThread?.stop();
    await this.vetting?.catch(() => undefined);
    await Promise.all(this.opened.splice(0).map((answers) => answers.close()));
  }

  private readonly run = (job: RubyJob): Promise<RubyResult> => {
    const thread = this.firstThread;
    this.firstThread = undefined;
    return runRuby({ ...job, thread });
  };

  private answersOn(sources: ConstructorParameters<typeof EngineAnswers>[0], engine: Purpose['engine']): EngineAnswers {
    const answers = new EngineAnswers(sources, {
      ...engine,
      threads: engine.threads ?? availableParallelism(),
      servesLog: false,
    });
    this.opened.push(answers);
    return answers;
  }

  private async vet(
    subject: Subject,
    real: EvaluatedScript,
    text: string,
    { threads }: Purpose['engine'],
  ): Promise<void> {
    const groups = trialsFor(real.unsetVariables, text);
    if (groups.length === 0) return;
    const { file } = this.source;
    const { signal, log } = this.around;
    const inTurn = inTurns(threads ?? availableParallelism());
    const jobWith = (trials: readonly Trial[]): Pick<RubyJob, 'file' | 'variables' | 'signal'> => {
      log?.('debug', 'switches tried', { script: file, trials });
      const tried = Object.fromEntries(trials.map(({ name, value }) => [name, value]));
      return { file, signal, variables: { ...this.source.variables, ...tried } };
    };
    const assuming = (trials: readonly Trial[]): Promise<Scope> =>
      inTurn(async () => {
        const { plan, answers } = await evaluateScript({
          ...jobWith(trials),
          subject,
          answersFor: () => new AssumedAnswers(),
        });
        return scopeOf(plan, answers.questions);
      });
    // For a script that cannot go on with assumed answers. The check has the threads, so this has an engine of its own.
    const asking = (trials: readonly Trial[]): Promise<Scope> =>
      inTurn(async () => {
        const answersFor: Parameters<typeof evaluateScript>[0]['answersFor'] = (sources) =>
          this.answersOn(sources, { threads: 1, signal });
        return scopeOf((await evaluateScript({ ...jobWith(trials), subject, answersFor })).plan, 0);
      });

    const realScope = scopeOf(real.plan, 0);
    const isNoSwitch = async (): Promise<boolean> => false;
    const addsInTruth = async (trial: Trial): Promise<boolean> =>
      (await switchesAmong([trial], realScope, asking, isNoSwitch)).length > 0;
    const base = real.hasAsked ? await assuming([]).catch(() => undefined) : realScope;
    const found = await Promise.all(
      groups.map((trials) =>
        base
          ? switchesAmong(trials, base, assuming, addsInTruth)
          : switchesAmong(trials, realScope, asking, isNoSwitch),
      ),
    );
    signal.throwIfAborted();
    if (found.flat().length > 0) throw refusalOf(found.flat(), file);
  }
}

// A KLayout script as a source of rules, and all that keeps it from calling a layout clean that it has not checked.
import { readFileSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename } from 'node:path';
import { runRules } from '../../findings/run-plan';
import { type RubyJob, RubyThread, runRuby } from '../../script/host';
import { digestOf } from '../../support/digest';
import { CheckError } from '../../support/errors';
import { inTurns } from '../../support/turns';
import { EngineAnswers } from '../script/answers';
import { AssumedAnswers } from './assumed-answers';
import { type EvaluatedScript, evaluateScript, type Evaluation, fileVariablesIn } from './evaluate';
import type { Runner } from './memory';
import type { Part, Purpose, Subject, Surroundings } from './model';
import type { ScriptSource } from './sources';
import { requireNoneAdds } from './switches';
import { type Trial, trialsFor } from './trials';

const MAX_QUOTED = 200;
/** Each has an interpreter of its own. */
const MOST_PROBES = 4;
const CHECKS_NOTHING = 'the script outputs no rule and asks nothing of the layout, so it would call any layout clean.';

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
  private firstThread?: RubyThread;
  private readonly opened: EngineAnswers[] = [];

  constructor(
    readonly source: ScriptSource,
    private readonly around: Surroundings,
  ) {
    if (around.memory?.isEmpty ?? true) this.firstThread = new RubyThread();
  }

  get name(): string {
    return basename(this.source.file);
  }

  /** The top cell, if the user has named it in the script's own way. */
  get namedTop(): string | undefined {
    const { topCell } = fileVariablesIn(this.source.file);
    return topCell === undefined ? undefined : this.source.variables[topCell];
  }

  async partFor(subject: Subject, { engine, isAside }: Purpose): Promise<Part> {
    const { evaluated, lastWords } = await this.evaluate(subject, { engine, isAside });
    const { plan, layout, top, status, answers, unreadVariables } = evaluated;
    const { file, variables, acceptsDefaults } = this.source;
    const { memory, onFiles } = this.around;
    const dataFiles = evaluated.dataFiles.filter((each) => !statSync(each, { throwIfNoEntry: false })?.isDirectory());
    onFiles([...evaluated.files, ...dataFiles, ...evaluated.layoutFiles]);
    for (const name of Object.keys(variables)) if (!unreadVariables.includes(name)) this.readVariables.add(name);
    const text = evaluated.files.map(textOf).join('\n');
    const digest = digestOf([text, dataFiles.map(textOf), variables]);
    if (!acceptsDefaults && !isAside && !memory?.vetted.has(digest))
      this.vetting ??= this.vet(subject, evaluated, text, engine).then(() => void memory?.vetted.add(digest));

    const ending = status === 0 ? undefined : `${this.name} ended with "exit ${status}"`;
    const saying = lastWords === '' ? '' : ` Its last words: ${lastWords.slice(0, MAX_QUOTED)}`;
    if (plan.rules.length === 0 && !isAside) {
      if (ending) throw new CheckError(`${ending} and reported nothing.${saying}`);
      if (evaluated.questions === 0) throw new CheckError(CHECKS_NOTHING, { file });
    }
    return {
      plan,
      layout,
      top,
      digest,
      notes: ending ? [`${ending}, so it may not have run all its rules.`] : [],
      failure: ending && `${ending}, so the layout cannot pass, though no violation stands.${saying}`,
      run: async (rules) => runRules(await answers.engine(), plan, rules),
      close: () => answers.close(),
    };
  }

  async close(): Promise<void> {
    this.firstThread?.stop();
    await this.vetting?.catch(() => undefined);
    await Promise.all(this.opened.splice(0).map((answers) => answers.close()));
  }

  private async evaluate(subject: Subject, { engine, isAside }: Purpose): Promise<{ evaluated: EvaluatedScript<EngineAnswers>; lastWords: string }> {
    const { file, variables } = this.source;
    const { signal, memory, log } = this.around;
    let lastWords = '';
    const onOutput: RubyJob['onOutput'] = (_stream, text) => {
      lastWords = text.trim().split('\n').at(-1) || lastWords;
      log?.('debug', text.trimEnd(), { script: this.name });
    };
    const by = (run: Runner): Promise<EvaluatedScript<EngineAnswers>> =>
      evaluateScript({ file, variables, subject, signal, run, onOutput, answersFor: this.answersWith(engine) });
    const evaluated = await (memory && !isAside ? memory.through(by, this.inRuby) : by(this.inRuby));
    return { evaluated, lastWords };
  }

  private readonly inRuby: Runner = (job) => {
    const thread = this.firstThread;
    this.firstThread = undefined;
    return runRuby({ ...job, thread });
  };

  private answersWith(engine: Purpose['engine']): Evaluation<EngineAnswers>['answersFor'] {
    return (sources) => {
      const answers = new EngineAnswers(sources, { ...engine, threads: engine.threads ?? availableParallelism(), servesLog: false });
      this.opened.push(answers);
      return answers;
    };
  }

  private async vet(subject: Subject, real: EvaluatedScript, text: string, { threads }: Purpose['engine']): Promise<void> {
    const { file, variables } = this.source;
    const { signal, log } = this.around;
    const inTurn = inTurns(Math.min(MOST_PROBES, threads ?? availableParallelism()));
    const probe =
      (answersFor: Evaluation['answersFor']) =>
      (trials: readonly Trial[]): Promise<EvaluatedScript> => {
        const tried = Object.fromEntries(trials.map(({ name, value }) => [name, value]));
        log?.('debug', 'switches tried', tried);
        return inTurn(() => evaluateScript({ file, variables: { ...variables, ...tried }, subject, signal, answersFor }));
      };
    // The workers serve the check meanwhile.
    const probes = { real, assuming: probe(() => new AssumedAnswers()), asking: probe(this.answersWith({ threads: 1, signal })) };
    await requireNoneAdds(trialsFor(real.unsetVariables, text), probes, file);
    signal.throwIfAborted();
  }
}

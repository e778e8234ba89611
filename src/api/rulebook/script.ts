// A KLayout script as a source of rules, and all that keeps it from calling a layout clean that it has not checked.
import { existsSync, readFileSync, statSync } from 'node:fs';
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
import type { Outline, Part, Purpose, Subject, Surroundings } from './model';
import type { ScriptSource } from './sources';
import { flagsOf, refusalOf, switchesAmong } from './switches';
import { type Trial, trialsFor, variablesOf } from './trials';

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

const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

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
    const { plan, layout, top, status, answers } = evaluated;
    const { file, variables, acceptsDefaults } = this.source;
    const { memory } = this.around;
    const dataFiles = this.takeNoteOf(evaluated);
    const text = evaluated.files.map(textOf).join('\n');
    const digest = digestOf([text, dataFiles.map(textOf), variables]);
    if (!acceptsDefaults && !isAside && !memory?.vetted.has(digest))
      this.vetting ??= this.vet(subject, evaluated, text, engine.threads).then(() => void memory?.vetted.add(digest));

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

  /** Its rules and layers, without a layout. With `switchingOn`, also the rules that unset switches leave off. */
  async outline(switchingOn: boolean): Promise<Outline> {
    const probes = this.probesOn();
    const real = await probes.assuming([]).catch(() => probes.asking([]));
    this.takeNoteOf(real);
    const groups =
      switchingOn && !this.source.acceptsDefaults
        ? trialsFor(real.unsetVariables, real.files.map(textOf).join('\n'))
        : [];
    const switches = await switchesAmong(groups, { real, ...probes });
    if (switches.length === 0) return { plan: real.plan, notes: [] };
    const { plan } = await probes.assuming(switches);
    return {
      plan,
      switches: variablesOf(switches),
      notes: [`${this.name} has these rules with ${flagsOf(switches)}.`],
    };
  }

  async close(): Promise<void> {
    this.firstThread?.stop();
    await this.vetting?.catch(() => undefined);
    await Promise.all(this.opened.splice(0).map((answers) => answers.close()));
  }

  /** Gives the files with data that it has read. */
  private takeNoteOf({ files, dataFiles: looked, layoutFiles, unreadVariables }: EvaluatedScript): string[] {
    const dataFiles = looked.filter((file) => !isFolder(file));
    this.around.onFiles([...files, ...dataFiles, ...layoutFiles]);
    for (const name of Object.keys(this.source.variables))
      if (!unreadVariables.includes(name)) this.readVariables.add(name);
    return dataFiles;
  }

  private async evaluate(
    subject: Subject,
    { engine, isAside }: Purpose,
  ): Promise<{ evaluated: EvaluatedScript<EngineAnswers>; lastWords: string }> {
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
      const answers = new EngineAnswers(sources, {
        ...engine,
        threads: engine.threads ?? availableParallelism(),
        servesLog: false,
      });
      this.opened.push(answers);
      return answers;
    };
  }

  private async vet(subject: Subject, real: EvaluatedScript, text: string, threads?: number): Promise<void> {
    const groups = trialsFor(real.unsetVariables, text);
    const switches = await switchesAmong(groups, { real, ...this.probesOn(subject, threads) });
    this.around.signal.throwIfAborted();
    if (switches.length > 0) throw refusalOf(switches, groups.flat(), this.source.file);
  }

  private probesOn(
    subject?: Subject,
    threads = availableParallelism(),
  ): Record<'assuming' | 'asking', (trials: readonly Trial[]) => Promise<EvaluatedScript>> {
    const { file, variables } = this.source;
    const { signal, log } = this.around;
    const inTurn = inTurns(Math.min(MOST_PROBES, threads));
    const probe =
      (answersFor: Evaluation['answersFor']) =>
      (trials: readonly Trial[]): Promise<EvaluatedScript> => {
        const tried = variablesOf(trials);
        log?.('debug', 'switches tried', tried);
        return inTurn(() =>
          evaluateScript({
            file,
            variables: { ...variables, ...tried },
            subject,
            signal,
            answersFor,
            run: this.inRuby,
          }),
        );
      };
    // The workers serve the check meanwhile.
    return { assuming: probe(() => new AssumedAnswers()), asking: probe(this.answersWith({ threads: 1, signal })) };
  }
}

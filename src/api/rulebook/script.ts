// A KLayout script as a source of rules, and all that keeps it from calling a layout clean that it has not checked.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename } from 'node:path';
import { runRules } from '../../findings/run-plan';
import { type RubyJob, RubyThread, runRuby } from '../../script/host';
import { digestOf } from '../../support/hashing/digest';
import { CheckError } from '../../support/errors';
import { inTurns } from '../../support/turns';
import { someOf } from '../../support/words';
import { EngineAnswers } from '../script/answers';
import { AssumedAnswers } from './assumed-answers';
import { type EvaluatedScript, evaluateScript, type Evaluation, fileVariablesIn } from './evaluate';
import type { Runner } from './memory';
import type { Outline, Part, Purpose, Subject, Surroundings } from './model';
import { notesOnRescued, refuseSkippedRules } from './rescued';
import type { ScriptSource } from './sources';
import { flagsOf, refusalOf, switchesAmong } from './switches';
import { Transcript } from './transcript';
import { ScriptText, type Trial, variablesOf } from './trials';

type Probe = (trials: readonly Trial[]) => Promise<EvaluatedScript>;

/** Each has an interpreter of its own. */
const MOST_PROBES = 4;

/** The script may have written the file in memory alone. */
function textOf(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}

const codeOf = ({ files }: EvaluatedScript): string => files.map(textOf).join('\n');
const dataFilesOf = ({ dataFiles }: EvaluatedScript): string[] =>
  dataFiles.filter((file) => !existsSync(file) || statSync(file).isFile());

export class Script {
  /** Of the variables that it was given, those that it reads. */
  readonly readVariables = new Set<string>();
  /** Settles once it is known that no switch leaves rules off unawares. */
  vetting?: Promise<void>;
  /** Started at once, so that it gets ready while the layout is read. */
  private firstThread?: RubyThread;
  private readonly opened = new Set<EngineAnswers>();

  constructor(
    private readonly source: ScriptSource,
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
    return (topCell && this.source.variables[topCell]) || undefined;
  }

  async partFor(subject: Subject, purpose: Purpose): Promise<Part> {
    const transcript = new Transcript();
    const evaluated = await this.evaluate(subject, purpose, transcript);
    const { plan, layout, top, status, answers, layoutFiles, rescued } = evaluated;
    const code = codeOf(evaluated);
    const text = new ScriptText(code);
    const digest = digestOf([code, dataFilesOf(evaluated).map(textOf), this.source.variables]);
    const ending = status === 0 ? undefined : `${this.name} ended with "exit ${status}"`;
    if (!purpose.isAside) {
      refuseSkippedRules(rescued, this.source.file);
      this.vetting ??= this.vet(subject, evaluated, { text, digest }, purpose.engine.threads);
      if (ending && plan.rules.length === 0)
        throw new CheckError(`${ending} and reported nothing.${transcript.lastWords}`);
      this.requireChecksOf(subject, evaluated);
    }
    const cutShort = ending ? [`${ending}, so it may not have run all its rules.`] : [];
    return {
      plan,
      layout,
      top,
      layoutFiles,
      digest,
      notes: [
        ...cutShort,
        ...notesOnRescued(rescued, this.name),
        ...transcript.notesOn(this.name),
        ...this.unsetNotes(evaluated, text),
      ],
      failure: ending && `${ending}, so the layout cannot pass, though no violation stands.${transcript.lastWords}`,
      run: async (rules) => runRules(await answers.engine(), plan, rules),
      close: () => this.release(answers),
    };
  }

  /** Its rules and layers, without a layout. With `switchingOn`, also the rules that unset switches leave off. */
  async outline(switchingOn: boolean): Promise<Outline> {
    const probes = this.probesOn();
    const withTrials: Probe = (trials) => probes.assuming(trials).catch(() => probes.asking(trials));
    let real = await withTrials([]);
    this.takeNoteOf(real);
    const switches: Trial[] = [];
    // A switch may be read only once another is on.
    while (switchingOn) {
      const further = await this.switchesBeyond(switches, real, probes);
      if (further.length === 0) break;
      switches.push(...further);
      real = await withTrials(switches);
    }
    const { plan } = real;
    if (switches.length === 0) return { plan, notes: [] };
    return {
      plan,
      switches: variablesOf(switches),
      notes: [`${this.name} has these rules with ${flagsOf(switches)}.`],
    };
  }

  async close(): Promise<void> {
    this.firstThread?.stop();
    await this.vetting?.catch(() => undefined);
    await Promise.all([...this.opened].map((answers) => this.release(answers)));
  }

  private release(answers: EngineAnswers): Promise<void> {
    this.opened.delete(answers);
    return answers.close();
  }

  private requireChecksOf(subject: Subject, { plan, questions, layout, top }: EvaluatedScript): void {
    const place = { file: this.source.file };
    if (plan.rules.length === 0 && questions === 0)
      throw new CheckError(
        'the script outputs no rule and asks nothing of the layout, so it would call any layout clean.',
        place,
      );
    if (layout !== subject.layout || top === subject.top) return;
    const [own, wanted] = [top, subject.top].map((cell) => layout.cells[cell].name);
    throw new CheckError(
      `the script checks the cell ${own}, not ${wanted}. If that is meant, add --top ${own}.`,
      place,
    );
  }

  private unsetNotes({ unsetVariables }: EvaluatedScript, text: ScriptText): string[] {
    if (this.source.isSignOff) return [];
    const unset = [...unsetVariables.filter((name) => text.matters(name)), ...text.unsetInEnvironment()];
    return unset.length === 0 ? [] : [`Not set, so left to ${this.name}: ${someOf(unset, 20)}.`];
  }

  private takeNoteOf(evaluated: EvaluatedScript): void {
    const { files, layoutFiles, unreadVariables } = evaluated;
    this.around.onFiles([...files, ...dataFilesOf(evaluated), ...layoutFiles]);
    for (const name of Object.keys(this.source.variables))
      if (!unreadVariables.includes(name)) this.readVariables.add(name);
  }

  private async evaluate(
    subject: Subject,
    { engine, isAside }: Purpose,
    transcript: Transcript,
  ): Promise<EvaluatedScript<EngineAnswers>> {
    const { file, variables } = this.source;
    const { signal, memory, log } = this.around;
    const onOutput: RubyJob['onOutput'] = (stream, text) => {
      transcript.add(stream, text);
      log?.('debug', text.trimEnd(), { script: this.name });
    };
    const by = (run: Runner): Promise<EvaluatedScript<EngineAnswers>> =>
      evaluateScript({ file, variables, subject, signal, run, onOutput, answersFor: this.answersWith(engine) });
    const evaluated = await (memory && !isAside ? memory.through(by, this.inRuby) : by(this.inRuby));
    this.takeNoteOf(evaluated);
    return evaluated;
  }

  private readonly inRuby: Runner = (job) => {
    const thread = this.firstThread;
    this.firstThread = undefined;
    return runRuby({ ...job, thread });
  };

  private answersWith(engine: Purpose['engine']): Evaluation<EngineAnswers>['answersFor'] {
    const threads = engine.threads ?? availableParallelism();
    return (sources) => {
      const answers = new EngineAnswers(sources, { ...engine, threads, servesLog: false });
      this.opened.add(answers);
      return answers;
    };
  }

  private trialsFor({ unsetVariables }: EvaluatedScript, text: ScriptText): Trial[][] {
    const { variables, acceptsDefaults } = this.source;
    return text.trials(acceptsDefaults ? [] : unsetVariables, variables);
  }

  private switchesBeyond(
    known: readonly Trial[],
    real: EvaluatedScript,
    { assuming, asking }: Record<'assuming' | 'asking', Probe>,
  ): Promise<Trial[]> {
    const groups = this.trialsFor(real, new ScriptText(codeOf(real)))
      .map((trials) => trials.filter(({ name }) => known.every((other) => other.name !== name)))
      .filter((trials) => trials.length > 0);
    return switchesAmong(groups, {
      real,
      assuming: (trials) => assuming([...known, ...trials]),
      asking: (trials) => asking([...known, ...trials]),
    });
  }

  private async vet(
    subject: Subject,
    real: EvaluatedScript,
    { text, digest }: { text: ScriptText; digest: string },
    threads?: number,
  ): Promise<void> {
    const { memory, signal } = this.around;
    const key = `${digest} ${this.source.acceptsDefaults}`;
    if (memory?.vetted.has(key)) return;
    const groups = this.trialsFor(real, text);
    const switches = await switchesAmong(groups, { real, ...this.probesOn(subject, real, threads) });
    signal.throwIfAborted();
    if (switches.length > 0) throw refusalOf(switches, groups.flat(), this.source);
    memory?.vetted.add(key);
  }

  private probesOn(
    subject?: Subject,
    real?: EvaluatedScript,
    threads = availableParallelism(),
  ): Record<'assuming' | 'asking', Probe> {
    const { file, variables } = this.source;
    const { signal, log } = this.around;
    const inTurn = inTurns(Math.min(MOST_PROBES, threads));
    const run: Runner = (job) => this.inRuby({ ...job, isUnheard: true });
    const probe =
      (answersFor: Evaluation['answersFor']): Probe =>
      (trials) => {
        const tried = variablesOf(trials);
        log?.('debug', 'switches tried', tried);
        const job = { file, variables: { ...variables, ...tried }, subject, signal, answersFor, run };
        return inTurn(() => evaluateScript(job)).catch((error: unknown) => {
          log?.('debug', `the trial failed: ${String(error)}`, tried);
          throw error;
        });
      };
    const assuming: Probe = async (trials) => {
      const answers = new AssumedAnswers(real);
      return probe(() => answers)(trials).catch((error: unknown) => {
        throw answers.blamedFor(error);
      });
    };
    // The workers serve the check meanwhile.
    return { assuming, asking: probe(this.answersWith({ threads: 1, signal })) };
  }
}

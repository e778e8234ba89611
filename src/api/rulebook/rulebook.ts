// Where the rules of a check come from: decks and scripts, which together make one plan for each top cell.
import { resolve } from 'node:path';
import { loadDeck } from '../../deck/load';
import type { Findings } from '../../findings/model';
import { runPlan } from '../../findings/run-plan';
import type { Layout } from '../../layout/model';
import type { ReadOptions } from '../../layout/read';
import { joinPlans } from '../../plan/join';
import type { Plan, PlanRule } from '../../plan/plan';
import { digestOf } from '../../support/hashing/digest';
import { CheckError } from '../../support/errors';
import { someOf } from '../../support/words';
import type { Observers } from '../options';
import type { RuleOptions } from '../rule-options';
import { digestOfDeck, layerNamesOf, layersToRead } from './deck-facts';
import type { Keeping, Outline, Part, Purpose, Subject, Surroundings } from './model';
import type { Script } from './script';
import { type RuleChoice, type Selection, selectRules } from './select-rules';
import { type Sources, sourcesOf } from './sources';

/** A plan, and those of its rules that are to run. */
export interface ChosenPlan
  extends Selection, Pick<Part, 'plan' | 'layout' | 'top' | 'layoutFiles' | 'digest' | 'failure'> {
  /** It can be called once. */
  run(rules: PlanRule[]): Promise<Findings>;
}

type BookOptions = RuleOptions & Observers & Pick<RuleChoice, 'only' | 'skip'>;

interface Deck {
  plan: Plan;
  digest: string;
}

const DIGEST_LENGTH = 16;
const isDeck = (source: Deck | Script): source is Deck => 'plan' in source;

/** It must be closed. */
export class Rulebook {
  /** All files that were read so far, the main one first. */
  readonly files: string[] = [];
  /** Also ends the work as soon as a switch is found to leave rules off. */
  readonly signal: AbortSignal;
  private readonly ending = new AbortController();
  private readonly parts: (Deck | Script)[] = [];
  /** Decks have one plan for all layouts. */
  private fixed?: { plan: Plan } & Selection;
  private layerNames?: Map<string, string>;

  private constructor(
    private readonly sources: Sources,
    private readonly options: BookOptions,
  ) {
    this.signal = AbortSignal.any([this.ending.signal, ...(options.signal ? [options.signal] : [])]);
  }

  /** Decks are read and their rules chosen at once. Scripts wait for a layout. */
  static async open(options: BookOptions, kept: Keeping = {}): Promise<Rulebook> {
    const book = await Rulebook.loaded(options, kept);
    if (book.hasScripts) return book;
    const plan = book.join(book.parts.filter(isDeck));
    book.fixed = { plan, ...book.select(plan) };
    return book;
  }

  /** For the commands that check nothing. */
  static async outline(options: BookOptions, switchingOn = false): Promise<Outline & { files: string[] }> {
    const book = await Rulebook.loaded(options, {});
    try {
      return { ...(await book.outline(switchingOn)), files: book.files };
    } finally {
      await book.close();
    }
  }

  private static async loaded(options: BookOptions, { memory, onFiles }: Keeping): Promise<Rulebook> {
    const book = new Rulebook(sourcesOf(options), options);
    const addFiles = (files: readonly string[]): void => {
      book.files.push(...files.filter((file) => !book.files.some((known) => resolve(known) === resolve(file))));
      onFiles?.(files);
    };
    try {
      await book.load({ memory, onFiles: addFiles, signal: book.signal, log: options.log });
      return book;
    } catch (error) {
      await book.close();
      throw error;
    }
  }

  get hasScripts(): boolean {
    return this.scripts.length > 0;
  }

  /** The top cell, if a script's variable names one. */
  get namedTop(): string | undefined {
    return this.scripts.map(({ namedTop }) => namedTop).find((name) => name !== undefined);
  }

  /** What must be read of a layout. A script may come to ask for any layer. */
  get toRead(): Pick<ReadOptions, 'layers' | 'textLayers' | 'layerNames'> {
    if (!this.fixed) return { textLayers: 'all', layerNames: this.layerNames };
    return { ...layersToRead(this.fixed.plan, this.fixed.rules), layerNames: layerNamesOf(this.fixed.plan) };
  }

  private async outline(switchingOn = false): Promise<Outline> {
    const parts: Outline[] = await Promise.all(
      this.parts.map((source) => (isDeck(source) ? { ...source, notes: [] } : source.outline(switchingOn))),
    );
    return {
      plan: this.join(parts),
      notes: [...parts.flatMap(({ notes }) => notes), ...this.unreadNotes(), ...this.sources.notes],
      switches: Object.fromEntries(parts.flatMap(({ switches = {} }) => Object.entries(switches))),
    };
  }

  /** An XML layout may call its layers as a script's variables do. True if it does, and must be read again. */
  async learnsNamesFor({ cells, format }: Layout): Promise<boolean> {
    if (this.fixed || this.layerNames || format !== 'xml') return false;
    const written = new Set(
      cells.flatMap(({ layersInFile }) => layersInFile).filter((layer) => !/^\d+\/\d+$/.test(layer)),
    );
    const names = written.size === 0 ? new Map<string, string>() : layerNamesOf((await this.outline()).plan);
    const known = new Set([...names.keys()].map((name) => name.toLowerCase()));
    if ([...written].some((name) => known.has(name.toLowerCase()))) this.layerNames = names;
    return this.layerNames !== undefined;
  }

  /** Every plan comes from here: that of a top cell, of its earlier state, and of a waived cell by itself. */
  async planFor(subject: Subject, purpose: Purpose): Promise<ChosenPlan> {
    try {
      const parts: Part[] = [];
      for (const source of this.parts) parts.push(await this.partOf(source, subject, purpose));
      return await this.chooseFrom(parts, purpose);
    } catch (error) {
      // A switch that is off is the likely cause, and the better message.
      await this.vetted();
      throw error;
    }
  }

  /** Rejects where an unset switch leaves rules off. That is found out beside the check. */
  async vetted(): Promise<void> {
    await Promise.all(this.scripts.map(({ vetting }) => vetting));
  }

  async close(): Promise<void> {
    this.ending.abort(new CheckError('the check has ended.'));
    await Promise.all(this.scripts.map((script) => script.close()));
  }

  private get scripts(): Script[] {
    return this.parts.filter((source): source is Script => !isDeck(source));
  }

  private async load(around: Surroundings): Promise<void> {
    for (const source of this.sources.parts) {
      if (typeof source === 'string') {
        const { plan, files } = loadDeck(source);
        this.parts.push({ plan, digest: digestOfDeck(plan) });
        around.onFiles(files);
      } else {
        this.parts.push(new (await import('./script.js')).Script(source, around));
        around.onFiles([source.file]);
      }
    }
  }

  private async partOf(source: Deck | Script, subject: Subject, purpose: Purpose): Promise<Part> {
    if (isDeck(source)) return { ...source, layout: subject.layout, top: subject.top, notes: [] };
    purpose.engine.onProgress?.({ phase: `Running ${source.name}`, done: 0, total: 0 });
    try {
      return await source.partFor(subject, purpose);
    } finally {
      source.vetting?.catch((error: unknown) => this.ending.abort(error));
    }
  }

  private join(parts: readonly { plan: Plan }[]): Plan {
    const plans = parts.map(({ plan }) => plan);
    return joinPlans(this.sources.name ?? [...new Set(plans.map(({ name }) => name))].join(' + '), plans);
  }

  private select(plan: Plan, isAside = false): Selection {
    const { added } = this.sources;
    const choice: RuleChoice = { ...this.options, added, isAside };
    const lacking = (['chip', 'antenna'] as const).find(
      (flag) => choice[flag] && !added.includes(flag) && !plan.rules.some(({ needs }) => needs === flag),
    );
    if (lacking && this.hasScripts) {
      const group = lacking === 'chip' ? 'density' : lacking;
      throw new CheckError(
        `--${lacking} cannot be met: we know of no ${group} script for ${plan.name}. Name it with a further --rules.`,
      );
    }
    return selectRules(plan, choice);
  }

  private async chooseFrom(parts: readonly Part[], { engine, isAside }: Purpose): Promise<ChosenPlan> {
    const [{ layout, top }] = parts;
    const stray = parts.find((part) => part.layout !== layout || part.top !== top);
    if (stray) {
      const names = `${parts[0].plan.name} and ${stray.plan.name}`;
      throw new CheckError(`${names} do not look at the same cell of the same layout. Give each a run of its own.`);
    }
    const plan = this.fixed?.plan ?? this.join(parts);
    const { rules, skipped, notes } = this.fixed ?? this.select(plan, isAside);
    const own = parts.length === 1 ? parts[0].run : undefined;
    const close = (): Promise<unknown> => Promise.all(parts.map((part) => part.close?.()));
    if (!own) await close();
    return {
      plan,
      layout,
      top,
      layoutFiles: parts.flatMap(({ layoutFiles = [] }) => layoutFiles),
      rules,
      skipped,
      notes: [...parts.flatMap((part) => part.notes), ...this.unreadNotes(), ...notes, ...this.sources.notes],
      digest: (parts.length === 1 ? parts[0].digest : digestOf(parts.map((part) => part.digest))).slice(
        0,
        DIGEST_LENGTH,
      ),
      failure: parts.find((part) => part.failure)?.failure,
      run: (chosen) => own?.(chosen).finally(close) ?? runPlan(layout, top, plan, { ...engine, rules: chosen }),
    };
  }

  private unreadNotes(): string[] {
    const { defined } = this.sources;
    const unread = defined.filter((name) => !this.scripts.some(({ readVariables }) => readVariables.has(name)));
    return unread.length === 0 ? [] : [`Given with --define, and never read: ${someOf(unread, 20)}.`];
  }
}

// A deck's names for derived layers mean nothing to whoever drew the layout, so messages speak in drawn layers.
import { basesOf } from '../plan/bases';
import { drawnLayersOf, type PlanNode } from '../plan/plan';
import type { Layer } from './fields';

/** Characters. A longer expression is no help in a sentence. */
const LONGEST_EXPRESSION = 60;
const MOST_NAMES = 4;

const listed = (names: string[], word: string): string =>
  names.length === 1 ? names[0] : `${names.slice(0, -1).join(', ')} ${word} ${names.at(-1)}`;

const someOf = (names: string[]): string =>
  listed(names.length > MOST_NAMES ? [...names.slice(0, MOST_NAMES - 1), 'others'] : names, 'and');

interface Helper extends Layer {
  /** Its definition in words, and the other helpers that this names. */
  meaning: string;
  mentions: string[];
  /** Words the definition anew. */
  reword(): string;
}

/** The named derived layers of a deck: what each means, and what messages call it. */
export class Glossary {
  /** Each after those that it mentions. */
  private readonly helpers = new Map<string, Helper>();
  private readonly drawnNames = new Map<string, string>();
  /** The definitions in drawn layers, of those helpers for which that is short. */
  private expressions?: Map<string, string>;
  private mentions: string[] = [];
  private isSpeaking = false;

  constructor(private readonly nodes: PlanNode[]) {}

  define(name: string, compile: () => Layer): Layer {
    const [{ node, name: meaning }, mentions] = this.noting(compile);
    const definition = this.nodes[node];
    if (definition.op !== 'drawn')
      this.helpers.set(name, { node, name, meaning, mentions, reword: () => compile().name });
    else if (!this.drawnNames.has(definition.layer)) this.drawnNames.set(definition.layer, name);
    return { node, name };
  }

  /** A named layer as the words that are being made call it. */
  mention(layer: Layer): Layer {
    if (!this.helpers.has(layer.name)) return layer;
    this.mentions.push(layer.name);
    return this.isSpeaking ? { ...layer, name: this.expressions?.get(layer.name) ?? this.sketch(layer) } : layer;
  }

  /** Also gives the helpers that were mentioned meanwhile. */
  noting<T>(compile: () => T): [result: T, mentions: string[]] {
    const outer = this.mentions;
    const mentions = (this.mentions = []);
    const result = compile();
    this.mentions = outer;
    return [result, mentions];
  }

  /** Compiles something again, with drawn layers in place of the helpers' names. All layers must be defined by now. */
  speaking<T>(compile: () => T): T {
    this.isSpeaking = true;
    if (!this.expressions) this.spellOut((this.expressions = new Map()));
    const result = compile();
    this.isSpeaking = false;
    return result;
  }

  /** These helpers, and all that their definitions name in turn. */
  explain(names: readonly string[]): { name: string; meaning: string }[] {
    const reached = new Set(names.map((name) => this.helpers.get(name) as Helper));
    for (const { mentions } of reached) for (const name of mentions) reached.add(this.helpers.get(name) as Helper);
    return [...reached].map(({ name, meaning }) => ({ name, meaning }));
  }

  private spellOut(expressions: Map<string, string>): void {
    for (const helper of this.helpers.values()) {
      if (!helper.mentions.every((name) => expressions.has(name))) continue;
      const words = helper.reword();
      if (words.length <= LONGEST_EXPRESSION) expressions.set(helper.name, words);
    }
  }

  /** The drawn layers of which it is a part, with those that decide which part; else its name, with all of them. */
  private sketch({ node, name }: Layer): string {
    const { nodes } = this;
    const namesOf = (pairs: string[]): string[] => pairs.map((pair) => this.drawnNames.get(pair) ?? pair);
    const [bases = [], sources] = [basesOf(nodes, node), drawnLayersOf({ nodes }, [node])];
    if (bases.length === 0 || bases.length > MOST_NAMES) {
      return sources.length === 0 ? name : `${name} (derived from ${someOf(namesOf(sources))})`;
    }
    const others = namesOf(sources.filter((pair) => !bases.includes(pair)));
    return `certain ${listed(namesOf(bases), 'or')}${others.length === 0 ? '' : ` (picked by ${someOf(others)})`}`;
  }
}

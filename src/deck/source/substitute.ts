import { adviceOn, type Entry, errorAt, rebuild, type Slot, slotsOf, valueAt } from './origin';

const PLACEHOLDER = /\$\{([^{}]*)\}/g;
const ONLY_PLACEHOLDER = /^\$\{([^{}]*)\}$/;

/** Far above any real deck. They stop templates and values that multiply each other. */
const MAX_ENTRIES = 1_000_000;
const MAX_TEXT_LENGTH = 10_000;
const MAX_DEPTH = 500;

/** The variables of the templates around an entry. They hide named values. */
export type Variables = ReadonlyMap<string, Entry>;

/** Fills in `${name}`. A string that is nothing else becomes the value itself, be it a number, a list or a layer. */
export class Substituter {
  private entries = 0;
  private depth = 0;
  private readonly resolving: string[] = [];

  constructor(private readonly values: ReadonlyMap<string, Slot>) {}

  /** A copy of the entry with all its placeholders filled, those in keys too. */
  fill(slot: Slot, variables: Variables): Entry {
    if (++this.entries > MAX_ENTRIES) throw errorAt(slot, `the deck expands to more than ${MAX_ENTRIES} entries.`);
    if (++this.depth > MAX_DEPTH) throw errorAt(slot, `nesting passes the limit of ${MAX_DEPTH}.`);
    const key = typeof slot.key === 'string' ? this.fillText(slot.key, slot, variables) : slot.key;
    const entry = { ...this.fillValue(slot, variables), key };
    this.depth--;
    return entry;
  }

  private fillValue(slot: Slot, variables: Variables): Omit<Entry, 'key'> {
    const value = valueAt(slot);
    if (typeof value === 'string') {
      const name = ONLY_PLACEHOLDER.exec(value)?.[1];
      if (name !== undefined) return this.lookUp(name, slot, variables);
      return { value: this.fillText(value, slot, variables), from: slot };
    }
    if (typeof value !== 'object' || value === null) return { value, from: slot };
    const entries = slotsOf(value).map((inner) => this.fill(inner, variables));
    return { value: rebuild(value, entries), from: slot };
  }

  private fillText(text: string, slot: Slot, variables: Variables): string {
    const filled = text.replace(PLACEHOLDER, (placeholder, name: string) => {
      const { value } = this.lookUp(name, slot, variables);
      if (typeof value === 'string' || typeof value === 'number') return String(value);
      throw errorAt(slot, `${placeholder} is neither text nor a number, so it cannot be part of a text.`);
    });
    if (filled.length > MAX_TEXT_LENGTH) throw errorAt(slot, `this text has over ${MAX_TEXT_LENGTH} characters.`);
    return filled;
  }

  private lookUp(name: string, use: Slot, variables: Variables): Entry {
    const variable = variables.get(name);
    if (variable) return variable;
    const definition = this.values.get(name);
    if (!definition) {
      throw errorAt(use, `unknown value "${name}".${adviceOn(name, [...variables.keys(), ...this.values.keys()])}`);
    }
    if (this.resolving.includes(name)) {
      const circle = [...this.resolving.slice(this.resolving.indexOf(name)), name];
      throw errorAt(use, `the values form a cycle: ${circle.join(' → ')}.`);
    }
    this.resolving.push(name);
    const entry = this.fill(definition, new Map());
    this.resolving.pop();
    return entry;
  }
}

// Makes one flat deck of many files: fills in values, expands templates, and applies `drop` and `override`.
import { patternMatcher } from '../../support/matching/pattern';
import type { Level } from './files';
import { adviceOn, type Entry, entryAt, errorAt, isObject, type JsonObject, placeOf, rebuild } from './origin';
import { type Slot, slotsOf, valueAt } from './origin';
import { patchedRule, retiredNumbers, withTrueWords } from './overrides';
import { Substituter, type Variables } from './substitute';
import { validate } from './validate';

export interface FlatDeck {
  layers: Map<string, Slot>;
  nets: Map<string, Slot>;
  colors: Map<string, Slot>;
  rules: JsonObject[];
  notes: string[];
  auxiliaryLayers: string[];
}

const NO_VARIABLES: Variables = new Map();

/** What a group hands down to those of its rules that do not say otherwise. */
const GROUP_DEFAULTS = ['severity', 'needs'];

/** A slot of its own for an entry, which still knows where it was written. */
function slotFor(entry: Entry): Slot {
  return { holder: rebuild({}, [entry]), key: entry.key };
}

function sectionOf(file: JsonObject, action: 'drop' | 'override', section: string): Slot[] {
  return slotsOf((file[action] as JsonObject | undefined)?.[section]);
}

/** The layers, values, nets or rules of a deck by name. Each is defined once, so that none is changed by accident. */
class Definitions {
  readonly slots = new Map<string, Slot>();
  private readonly names = new Map<string, Slot>();

  constructor(
    private readonly noun: string,
    private readonly section: string,
  ) {}

  add(name: string, slot: Slot, nameSlot: Slot = slot): void {
    const earlier = this.names.get(name);
    if (earlier) {
      const { file, line } = placeOf(earlier.holder, earlier.key);
      const advice = `Rename one, or change the first under "override": { "${this.section}": ... }.`;
      throw errorAt(nameSlot, `the ${this.noun} "${name}" is repeated; the first is at ${file}:${line}. ${advice}`);
    }
    this.slots.set(name, slot);
    this.names.set(name, nameSlot);
  }

  matching(pattern: string, at: Slot): [string, Slot][] {
    const matches = patternMatcher([pattern]);
    const found = [...this.slots].filter(([name]) => matches(name));
    if (found.length > 0) return found;
    throw errorAt(at, `no ${this.noun} matches "${pattern}".${adviceOn(pattern, this.slots.keys())}`);
  }

  /** Patterns may overlap, so all are matched before anything is removed. */
  drop(level: Level): void {
    const patterns = level.flatMap((file) => sectionOf(file, 'drop', this.section));
    for (const [name] of patterns.flatMap((slot) => this.matching(valueAt(slot) as string, slot))) {
      this.slots.delete(name);
      this.names.delete(name);
    }
  }

  override(level: Level, replace: (change: Slot, earlier: Slot, name: string) => Slot): void {
    for (const change of level.flatMap((file) => sectionOf(file, 'override', this.section))) {
      for (const [name, earlier] of this.matching(String(change.key), change)) {
        this.slots.set(name, replace(change, earlier, name));
      }
    }
  }
}

function collectValues(levels: readonly Level[]): Map<string, Slot> {
  const values = new Definitions('value', 'values');
  for (const level of levels) {
    values.drop(level);
    for (const slot of level.flatMap((file) => slotsOf(file.values))) values.add(String(slot.key), slot);
    values.override(level, (change) => change);
  }
  return values.slots;
}

/** The variables of each pass through a template, from a list of rows or from an object of columns. */
function rowsOf(table: Slot): Entry[][] {
  const slots = slotsOf(valueAt(table));
  if (slots.length === 0)
    throw errorAt(table, '"for" needs a list of rows, or an object with a list for each variable.');
  if (Array.isArray(valueAt(table))) {
    const stray = slots.find((slot) => !isObject(valueAt(slot)));
    if (stray) throw errorAt(stray, 'a row of "for" is an object that gives each variable its value.');
    return slots.map((row) => slotsOf(valueAt(row)).map(entryAt));
  }
  const columns = slots.map((slot) => (Array.isArray(valueAt(slot)) ? slotsOf(valueAt(slot)) : []));
  for (const [index, slot] of slots.entries()) {
    const [length, wanted] = [columns[index].length, columns[0].length];
    if (length === 0) throw errorAt(slot, `"${slot.key}" needs a list, with a value for each pass of the template.`);
    if (length !== wanted)
      throw errorAt(slot, `"${slot.key}" has ${length} values, but "${slots[0].key}" has ${wanted}.`);
  }
  return columns[0].map((_, row) => slots.map(({ key }, index) => ({ ...entryAt(columns[index][row]), key })));
}

class Assembler {
  readonly layers = new Definitions('layer', 'layers');
  readonly nets = new Definitions('set of nets', 'nets');
  readonly rules = new Definitions('rule id', 'rules');
  readonly colors = new Map<string, Slot>();

  constructor(private readonly substituter: Substituter) {}

  addLevel(level: Level): void {
    for (const definitions of [this.layers, this.nets, this.rules]) definitions.drop(level);
    for (const name of this.colors.keys()) if (!this.layers.slots.has(name)) this.colors.delete(name);
    const inherited = [...this.rules.slots.keys()];
    for (const file of level) {
      this.addGroup(file, NO_VARIABLES, []);
      for (const slot of slotsOf(file.nets)) this.nets.add(String(slot.key), this.filled(slot));
      for (const slot of slotsOf(file.colors)) this.colors.set(String(slot.key), slot);
    }
    this.overrideLayers(level, inherited);
    this.nets.override(level, (change) => this.filled(change));
    this.rules.override(level, (change, earlier) => this.patched(earlier, change));
  }

  private filled(slot: Slot, variables: Variables = NO_VARIABLES): Slot {
    return slotFor(this.substituter.fill(slot, variables));
  }

  private patched(rule: Slot, change: Slot): Slot {
    const changes = slotsOf(valueAt(this.filled(change))).map(entryAt);
    return slotFor({ key: 'rule', value: patchedRule(valueAt(rule) as JsonObject, changes), from: change });
  }

  private overrideLayers(level: Level, inherited: readonly string[]): void {
    const retired = new Map<string, number[]>();
    this.layers.override(level, (change, earlier, name) => {
      const layer = this.filled(change);
      retired.set(name, retiredNumbers(valueAt(earlier), valueAt(layer)));
      return layer;
    });
    if (retired.size === 0) return;
    for (const [id, from] of this.rules.slots) {
      if (!inherited.includes(id)) continue;
      const value = withTrueWords(valueAt(from) as JsonObject, this.layers.slots, retired);
      this.rules.slots.set(id, slotFor({ key: 'rule', value, from }));
    }
  }

  private addGroup(group: JsonObject, outer: Variables, outerDefaults: readonly Entry[]): void {
    const rows = 'for' in group ? rowsOf(this.filled({ holder: group, key: 'for' }, outer)) : [[]];
    for (const row of rows) {
      const variables = new Map([...outer, ...row.map((entry): [string, Entry] => [String(entry.key), entry])]);
      const own = GROUP_DEFAULTS.filter((key) => key in group);
      const defaults = [
        ...outerDefaults,
        ...own.map((key) => this.substituter.fill({ holder: group, key }, variables)),
      ];
      for (const slot of slotsOf(group.layers)) {
        const layer = this.filled(slot, variables);
        this.layers.add(String(layer.key), layer, slot);
      }
      for (const slot of slotsOf(group.rules)) {
        const entry = valueAt(slot) as JsonObject;
        if ('rules' in entry || 'for' in entry) this.addGroup(entry, variables, defaults);
        else this.addRule(slot, variables, defaults);
      }
    }
  }

  private addRule(slot: Slot, variables: Variables, defaults: readonly Entry[]): void {
    const written = valueAt(slot) as JsonObject;
    const entries = slotsOf(written).map((field) => this.substituter.fill(field, variables));
    const rule = rebuild(written, [...defaults, ...entries]) as JsonObject;
    this.rules.add(String(rule.id), slotFor({ key: 'rule', value: rule, from: slot }), { holder: rule, key: 'id' });
  }
}

export function assemble(levels: readonly Level[]): FlatDeck {
  const assembler = new Assembler(new Substituter(collectValues(levels)));
  for (const level of levels) assembler.addLevel(level);
  const { layers, nets, rules, colors } = assembler;
  // Each file was valid as written. Values and overrides may have made a part of it wrong.
  for (const slot of layers.slots.values()) validate('layer', slot);
  for (const slot of nets.slots.values()) validate('network', slot);
  for (const slot of rules.slots.values()) validate('rule', slot);
  const flatRules = [...rules.slots.values()].map((slot) => valueAt(slot) as JsonObject);
  const files = levels.flat();
  const notes = files.flatMap((file) => (file.notes ?? []) as string[]);
  const auxiliaryLayers = files.flatMap((file) => Object.values(file.auxiliaryLayers ?? {}).flat() as string[]);
  return { layers: layers.slots, nets: nets.slots, colors, rules: flatRules, notes, auxiliaryLayers };
}

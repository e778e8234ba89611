// What an override does to a rule beyond its own fields: the rule looks at enough, and its words stay true.
import { type Entry, entryAt, errorAt, type JsonObject, rebuild, type Slot, slotsOf, valueAt } from './origin';

const WORDS = ['description', 'message'];
/** The fields that have no bearing on what is a violation. */
const NEUTRAL = [...WORDS, 'severity', 'needs'];
const NUMBER = /(?<![\w.])\d+(\.\d+)?/g;
const AMOUNT = /\d ?([µμunm]m\b|%|°)/;

const numbersIn = (value: unknown): number[] => (JSON.stringify(value)?.match(NUMBER) ?? []).map(Number);
const mentions = (text: unknown, numbers: readonly number[]): boolean =>
  numbersIn(text).some((number) => numbers.includes(number));

/** The numbers of an old definition that the new one lacks. */
export function retiredNumbers(before: unknown, after: unknown): number[] {
  const kept = numbersIn(after);
  return numbersIn(before).filter((number) => !kept.includes(number));
}

/** Without its own words, a rule is described by its check, which always has the limit in force. */
function withoutWords(entries: readonly Entry[], isStale: (text: unknown) => boolean): Entry[] {
  return entries.filter(({ key, value }) => !(WORDS.includes(String(key)) && isStale(value)));
}

/** The rule with these fields changed. A change to null removes the field. */
export function patchedRule(rule: JsonObject, changes: readonly Entry[]): object {
  const id = changes.find(({ key }) => key === 'id');
  if (id) throw errorAt(id.from, 'an override cannot change "id". Drop the rule and write a new one.');
  const isChanged = (field: Entry['key']): boolean => changes.some(({ key }) => key === field);
  const telling = changes.filter(
    ({ key, value }) => !NEUTRAL.includes(String(key)) && JSON.stringify(value) !== JSON.stringify(rule[key] ?? null),
  );
  let kept = slotsOf(rule)
    .map(entryAt)
    .filter(({ key }) => !isChanged(key));
  if (telling.length > 0) {
    const retired = telling.flatMap(({ key, value }) => retiredNumbers(rule[key], value));
    kept = withoutWords(kept, (text) => AMOUNT.test(String(text)) || mentions(text, retired));
    const whole = kept.find(({ key }) => key === 'wholeLayer');
    kept = kept.filter((entry) => entry !== whole);
    if (whole) kept = kept.map((entry) => (entry.key === 'layer' ? { ...whole, key: 'layer' } : entry));
  }
  return rebuild(rule, [...kept, ...changes.filter(({ value }) => value !== null)]);
}

/** The rule without words that state a number which an override took out of a layer that it reads. */
export function withTrueWords(
  rule: JsonObject,
  layers: ReadonlyMap<string, Slot>,
  retiredByLayer: ReadonlyMap<string, number[]>,
): object {
  const values = new Set<unknown>([rule.layer, rule.other]);
  const retired: number[] = [];
  for (const value of values) {
    const definition = typeof value === 'string' ? layers.get(value) : undefined;
    if (definition) retired.push(...(retiredByLayer.get(value as string) ?? []));
    for (const slot of definition ? [definition] : slotsOf(value)) values.add(valueAt(slot));
  }
  return rebuild(
    rule,
    withoutWords(slotsOf(rule).map(entryAt), (text) => mentions(text, retired)),
  );
}

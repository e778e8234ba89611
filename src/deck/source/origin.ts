// Remembers where each entry of a deck was written, so that an error names its true file and line
// however far templates and overrides have carried it.
import { CheckError, type Place } from '../../support/errors';
import type { JsonFile } from '../../support/files/json-file';

export { adviceOn } from '../../support/suggest';

export type JsonObject = Record<string, unknown>;
export type Key = string | number;

/** An entry of an object or a list. */
export interface Slot {
  holder: object;
  key: Key;
}

/** Places are worked out only for an error. */
type Origin = (key?: Key) => Place;

const origins = new WeakMap<object, Origin>();

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function valueAt({ holder, key }: Slot): unknown {
  return Object.hasOwn(holder, key) ? (holder as Record<Key, unknown>)[key] : undefined;
}

/** The entries of an object or a list; none for anything else. */
export function slotsOf(holder: unknown): Slot[] {
  if (Array.isArray(holder)) return holder.map((_, key) => ({ holder, key }));
  return isObject(holder) ? Object.keys(holder).map((key) => ({ holder, key })) : [];
}

export function placeOf(holder: object, key?: Key): Place {
  return origins.get(holder)?.(key) ?? {};
}

export function trackOrigins(file: JsonFile, value: unknown = file.value, path: Key[] = []): void {
  if (typeof value !== 'object' || value === null) return;
  origins.set(value, (key) => file.placeOf(key === undefined ? path : [...path, key]));
  for (const slot of slotsOf(value)) trackOrigins(file, valueAt(slot), [...path, slot.key]);
}

/** An entry of a copy, and where its value was written. */
export interface Entry {
  key: Key;
  value: unknown;
  from: Slot;
}

/** A new object or list in the place of `original`, whose entries keep their own places. */
export function rebuild(original: object, entries: readonly Entry[]): object {
  const copy = Array.isArray(original)
    ? entries.map((entry) => entry.value)
    : Object.fromEntries(entries.map((entry) => [entry.key, entry.value]));
  origins.set(copy, (key) => {
    const from = entries.findLast((entry) => String(entry.key) === String(key))?.from;
    return from ? placeOf(from.holder, from.key) : placeOf(original);
  });
  return copy;
}

export function entryAt(slot: Slot): Entry {
  return { key: slot.key, value: valueAt(slot), from: slot };
}

export function errorAt({ holder, key }: Slot, message: string): CheckError {
  return new CheckError(message, placeOf(holder, key));
}

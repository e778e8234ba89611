// Finds and reads the files of a deck: its own, those that it includes, and those of the decks that it extends.
import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { CheckError, type Place } from '../../support/errors';
import { readJsonFile } from '../../support/files/json-file';
import { nearestName } from '../../support/suggest';
import { errorAt, isObject, type JsonObject, placeOf, type Slot, slotsOf, trackOrigins, valueAt } from './origin';
import { validate } from './validate';

const DECK_VERSION = 1;
const BUNDLED = join(__dirname, '..', '..', '..', 'rules');
const MAIN_FILE = 'deck.json';

/** The contents of one deck's files: what it includes, then its main file. */
export type Level = JsonObject[];

export function bundledDeckNames(): string[] {
  const entries = existsSync(BUNDLED) ? readdirSync(BUNDLED).sort() : [];
  return entries
    .filter((entry) => entry.endsWith('.json') || existsSync(join(BUNDLED, entry, MAIN_FILE)))
    .map((entry) => entry.replace(/\.json$/, ''));
}

/** A path in a deck starts at that deck's folder, and may have been typed on Windows. */
function pathFrom(file: string, written: string): string {
  return isAbsolute(written) ? written : join(dirname(file), written.replaceAll('\\', '/'));
}

/** The main file of the bundled deck called `name`, or else of the deck at `path`. */
export function findDeck(name: string, path: string = name, place: Place = {}): string {
  const bundled = bundledDeckNames();
  const found = bundled.includes(name) ? [join(BUNDLED, `${name}.json`), join(BUNDLED, name)].find(existsSync) : path;
  if (found !== undefined && existsSync(found)) {
    return statSync(found).isDirectory() && existsSync(join(found, MAIN_FILE)) ? join(found, MAIN_FILE) : found;
  }
  const nearest = existsSync(`${path}.json`) ? `${name}.json` : nearestName(name, bundled);
  const advice = nearest === undefined ? `The bundled decks are: ${bundled.join(', ')}.` : `Did you mean "${nearest}"?`;
  throw new CheckError(
    `deck "${name}" not found: there is no such file, and no bundled deck of that name. ${advice}`,
    place,
  );
}

function readDeckFile(file: string): JsonObject {
  const json = readJsonFile(file);
  const deck = json.value;
  if (!isObject(deck)) throw new CheckError('a deck is an object with "layers" and "rules".', json.placeOf([]));
  trackOrigins(json);
  if (typeof deck.version === 'number' && deck.version > DECK_VERSION) {
    const message = `the deck has version ${deck.version}, and this sweepdrc reads version ${DECK_VERSION}. Update sweepdrc.`;
    throw new CheckError(message, placeOf(deck, 'version'));
  }
  validate('deck', { holder: { deck }, key: 'deck' });
  return deck;
}

/** Reads a deck's files. The levels start with the deck that extends no other. */
export function readLevels(mainFile: string): { levels: Level[]; files: string[] } {
  const levels: Level[] = [];
  const files = new Map<string, string>();

  function read(file: string, level: Level, referrers: readonly string[], reference?: Slot): void {
    // A pipe, as in --rules <(...), has no real path.
    const identity = statSync(file).isFile() ? realpathSync(file) : file;
    if (reference && referrers.includes(identity)) {
      const circle = [...referrers.slice(referrers.indexOf(identity)), identity].map((each) => files.get(each));
      throw errorAt(reference, `the decks form a cycle: ${circle.join(' → ')}.`);
    }
    if (files.has(identity)) return;
    files.set(identity, file);
    const deck = readDeckFile(file);
    const chain = [...referrers, identity];

    if (typeof deck.extends === 'string') {
      const slot = { holder: deck, key: 'extends' };
      if (Array.isArray(reference?.holder))
        throw errorAt(slot, 'an included file cannot have "extends". Move it to the main file.');
      const base: Level = [];
      read(findDeck(deck.extends, pathFrom(file, deck.extends), placeOf(deck, 'extends')), base, chain, slot);
      levels.push(base);
    }
    for (const slot of slotsOf(deck.include)) {
      const included = pathFrom(file, valueAt(slot) as string);
      if (!existsSync(included)) throw errorAt(slot, `the included file ${included} does not exist.`);
      read(included, level, chain, slot);
    }
    level.push(deck);
  }

  const own: Level = [];
  read(mainFile, own, []);
  return { levels: [...levels, own], files: [...files.values()] };
}

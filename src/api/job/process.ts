// Whether a layout and a deck are for the same process. Processes share some layer numbers by chance.
import { bundledDeckNames, loadDeck } from '../../deck/load';
import type { Plan } from '../../plan/plan';
import { familyByLayers, pdkNameOf } from '../../script/pdks';
import { CheckError } from '../../support/errors';
import { someOf } from '../../support/words';
import { type Coverage, processOfScript, unknownLayersOf } from './coverage';
import { drawnLayers } from '../rulebook/deck-facts';

const LEAST_KNOWN_SHARE = 0.4;
const LEAST_KNOWN_LAYERS = 3;
/** A deck with fewer layers is for some rules, and says nothing of a process. */
const LEAST_LAYERS_OF_A_PROCESS = 8;
/** A layout of a deck's own process has most of its layers in the deck, or this share of the deck's in itself. */
const LEAST_USED_SHARE = 0.35;

const layersOf = (plan: Plan): Set<string> => new Set(drawnLayers(plan).map(({ layer }) => layer));
const countIn = (known: ReadonlySet<string>, layers: Iterable<string>): number =>
  [...layers].filter((layer) => known.has(layer)).length;

/** The bundled deck that knows most of these layers, if it knows enough of them. */
export function guessProcess(
  layers: readonly string[],
): { name: string; layers: Set<string>; known: number } | undefined {
  const [best] = bundledDeckNames()
    .map((name) => ({ name, layers: layersOf(loadDeck(name).plan) }))
    .map((deck) => ({ ...deck, known: countIn(deck.layers, layers) }))
    .sort((a, b) => b.known - a.known);
  return best?.known >= Math.max(LEAST_KNOWN_LAYERS, LEAST_KNOWN_SHARE * layers.length) ? best : undefined;
}

function requireProcessOfScript({ name, file }: { name: string; file: string }, layers: string[], plan: Plan): void {
  const { family } = processOfScript(plan);
  const found = family && familyByLayers(layers);
  if (!family || !found || found.name === family.name) return;
  throw new CheckError(
    `${plan.name} is for ${family.title}, but ${name} has the layers of another process, ${found.title}. They fit --rules ${pdkNameOf(found)}.`,
    { file },
  );
}

/** Refuses top cells that are surely for another process. Where they only may be, it gives a note. */
export function requireRightProcess(
  { name, file }: { name: string; file: string },
  coverages: readonly Coverage[],
  plan: Plan,
): string[] {
  const known = [...new Set(coverages.flatMap((coverage) => coverage.known))];
  const unknown = unknownLayersOf(coverages);
  const count = known.length + unknown.length;
  if (count === 0)
    throw new CheckError(`${name} has no shapes that a rule could see, so there is nothing to check.`, { file });
  const ofDeck = layersOf(plan);
  requireProcessOfScript({ name, file }, [...known, ...unknown], plan);
  // A deck that lists even its pins and labels means to know every layer of its process.
  const isComplete = plan.auxiliaryLayers !== undefined;
  const mayFit = isComplete
    ? known.length > 2 * unknown.length || (unknown.length < LEAST_KNOWN_LAYERS && known.length >= unknown.length)
    : ofDeck.size < LEAST_LAYERS_OF_A_PROCESS ||
      known.length >= Math.min(unknown.length, LEAST_USED_SHARE * ofDeck.size);
  if (known.length > 0 && mayFit) return [];

  const guess = guessProcess([...known, ...unknown]);
  const other =
    guess && 2 * countIn(guess.layers, ofDeck) < ofDeck.size && guess.known > known.length ? guess.name : undefined;
  const share = `the deck ${plan.name} knows only ${known.length} of the ${count} layers of ${name}`;
  const isForeign = isComplete && unknown.length >= Math.max(known.length, LEAST_LAYERS_OF_A_PROCESS);
  if (known.length > 0 && other === undefined && !isForeign) {
    return [`The layout may be for another process: ${share}.`];
  }
  const finding = known.length === 0 ? `${name} has no shape on any layer of the deck ${plan.name}` : share;
  const advice = other === undefined ? 'Check --rules.' : `They fit --rules ${other}.`;
  throw new CheckError(
    `${finding}, so it seems to be for another process. Its layers are ${someOf([...known, ...unknown], 100)}. ${advice}`,
    { file },
  );
}

import { distance } from 'fastest-levenshtein';

/** "min_width" is a few letters from "maxWidth", and "notCovering" from "covering". */
function areOpposites(typed: string, known: string): boolean {
  const starts = [typed, known].map((name) => name.slice(0, 3));
  return (starts.includes('min') && starts.includes('max')) || typed.replace(/^(max|not)[-_ ]?/, '!') === `!${known}`;
}

/** The name that was most likely meant by `word`, or nothing if none is like it. Letter case is no difference. */
export function nearestName(word: string, names: Iterable<string>): string | undefined {
  const typed = word.toLowerCase();
  const unprefixed = typed.replace(/^min(imum)?[-_ ]?(?=.{4})/, '');
  let nearest: string | undefined;
  let least = Infinity;
  for (const name of names) {
    const known = name.toLowerCase();
    if (areOpposites(typed, known)) continue;
    const edits = Math.min(distance(typed, known), distance(unprefixed, known) + 1);
    const abbreviates =
      Math.min(typed.length, known.length) >= 3 && (known.startsWith(typed) || typed.startsWith(known));
    const isAlike = abbreviates || edits <= Math.ceil(Math.max(typed.length, known.length) / 2);
    if (isAlike && edits < least) [nearest, least] = [name, edits];
  }
  return nearest;
}

const MAX_LISTED = 30;

/** The end of a message about an unknown name: the nearest right one, or else a short list of all. */
export function adviceOn(word: string, names: Iterable<string>): string {
  const known = [...names];
  const nearest = nearestName(word, known);
  if (nearest !== undefined) return ` Did you mean "${nearest}"?`;
  return known.length > 0 && known.length <= MAX_LISTED ? ` Choose from: ${known.join(', ')}.` : '';
}

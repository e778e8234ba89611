// What a comparison has to say beside its verdicts: why a look-alike is new, and where it had to guess.
import { counted } from '../../support/words';

const ANEW = 'write a new baseline with --no-baseline --json FILE.';

const WORDS = {
  waived: (some) => `Not known, since the baseline had only a waiver for it: ${some}.`,
  failed: (some) =>
    `Not known, since the run that wrote the baseline failed for it: ${some}. To accept all that stands, ${ANEW}`,
  changed: (some) => `Not known, since the marker is the same but what lies behind it has changed: ${some}.`,
  unproven: (some) =>
    `Not known, since the baseline does not tell what lay behind the marker: ${some}. To accept all that stands, ${ANEW}`,
  lost: (some) =>
    `Perhaps moved, but new, since sound placements of the same cell have moved or gone too: up to ${some}.`,
  guessedShift: (some) =>
    `Known by a guess: ${some}. Faulty and sound placements of one cell have moved by the same step, ` +
    'and are taken not to have traded places.',
  guessedMove: (some) =>
    `Known by a guess: ${some} in moved placements. The baseline is of an older kind, which cannot tell a faulty ` +
    `placement that moved from a sound one that broke. To be sure, ${ANEW}`,
} satisfies Record<string, (some: string) => string>;

/** How many violations each is about. */
export type Remarks = Record<keyof typeof WORDS, number>;

const KINDS = Object.keys(WORDS) as (keyof Remarks)[];

export const noRemarks = (): Remarks => Object.fromEntries(KINDS.map((kind) => [kind, 0])) as Remarks;

export const notesOn = (remarks: Remarks): string[] =>
  KINDS.filter((kind) => remarks[kind] > 0).map((kind) => WORDS[kind](counted(remarks[kind], 'violation')));

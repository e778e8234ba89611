import { CheckError } from '../../support/errors';
import { withCommas } from '../../support/words';
import type { Origin } from '../input/input';
import { allowance, MAX_CELLS, MAX_EXPANSION, MAX_OBJECTS, mebibytes } from '../limits';

/** What an object takes on the heap, counted in coordinates. */
export const CELL_COST = 256;
const OBJECT_COST = 32;

/** Counts what a few bytes of a file can multiply into, and refuses before the memory is taken. */
export class Budget {
  private numbers = 0;
  private cells = 0;
  private objects = 0;
  private granted = 0;

  constructor(private readonly origin: Origin) {}

  spend(numbers: number): void {
    this.numbers += numbers;
    if (this.numbers <= this.granted) return;
    const limit = allowance(MAX_EXPANSION, this.origin.size);
    this.granted = limit / 4;
    if (this.numbers <= this.granted) return;
    throw new CheckError(
      `repetitions and magnified or turned placements expand to more than ${mebibytes(limit)}, the limit for a ` +
        'file of this size. Look for an array with a wrong count.',
    );
  }

  spendCell(): void {
    this.spend(CELL_COST);
    if (++this.cells > MAX_CELLS) throw tooMany('cells', MAX_CELLS);
  }

  /** Names, texts, and placements that are magnified or at odd angles, are objects. */
  spendObjects(count: number): void {
    this.spend(count * OBJECT_COST);
    if ((this.objects += count) > MAX_OBJECTS)
      throw tooMany('names, texts and magnified or turned placements', MAX_OBJECTS);
  }
}

function tooMany(what: string, limit: number): CheckError {
  return new CheckError(`the layout has more ${what} than the limit of ${withCommas(limit)}.`);
}

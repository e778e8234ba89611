import { readLayout } from '../../../src/layout/read';
import { FORMATS, tryMutant } from './fuzz';
import { SAMPLES } from './samples';

const MUTANTS = 300;

describe.each(FORMATS)('fuzzing %s', (format) => {
  test('starts from valid files', async () => {
    for (const bytes of SAMPLES[format]) {
      expect(await readLayout('sample', { bytes })).toMatchObject({ format, warnings: [] });
    }
  });

  test('gives a sound layout or a clear refusal for every mutant', async () => {
    const outcomes = { read: 0, refused: 0 };
    for (let seed = 0; seed < MUTANTS; seed++) outcomes[await tryMutant(format, seed)]++;
    expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(MUTANTS / 50);
  });
});

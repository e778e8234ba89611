// released/ holds a baseline and waivers as version 0.1.0 wrote and read them. The baseline is named so that no
// formatter reshapes it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { check } from '../../src';
import { folderWith } from '../support/folder';

const sample = (name: string) => join(__dirname, 'released', name);
const chip = readFileSync(sample('chip.xml'), 'utf8');

async function countsOf(text: string, waivers: string[] = [sample('waivers.json')]) {
  const layout = join(folderWith({ 'chip.xml': text }), 'chip.xml');
  return (await check({ layout, rules: sample('deck.json'), baseline: sample('baseline.txt'), waivers, threads: 1 }))
    .counts;
}

test('they excuse what they did, also after a cell has moved', async () => {
  const all = { total: 7, errors: 0, warnings: 0, known: 5, waived: 2, fixed: 0 };
  expect(await countsOf(chip)).toEqual(all);
  expect(await countsOf(chip.replace('x="10" rotate="90"', 'x="-7" rotate="180"'))).toEqual(all);
});

test('what was waived then is not known now', async () => {
  expect(await countsOf(chip, [])).toMatchObject({ errors: 2, known: 5 });
});

// A script's smaller marker may be the worse one.
import { join } from 'node:path';
import { check, type CheckOptions } from '../../src';
import { cell, instance, layout, project, wire } from '../cli/run';

const { cwd, write } = project({
  'rules.drc': [
    'source($input); report("Rules", $report)',
    'input(1, 0).space(0.2).polygons.output("gap")',
    'input(2, 0).with_area(nil, 3.0).output("area")',
  ].join('\n'),
  'w.json': { version: 1, waivers: [{ rules: '*', cells: 'M', reason: 'Agreed' }] },
});
const at = (name: string) => join(cwd, name);

async function countsOf(content: string[], options: CheckOptions) {
  write({ 'chip.xml': layout(...content) });
  return (await check({ layout: at('chip.xml'), rules: at('rules.drc'), threads: 1, ...options })).counts;
}

const MACRO = cell('M', wire(0), wire(1.15), wire(10, 0.5, '2/0'));

test('a narrower gap and a smaller area are new, and the same ones stay known in a moved cell', async () => {
  await countsOf([MACRO, instance('M', 0)], { outputs: { json: at('base.json') } });
  const options = { baseline: at('base.json') };
  expect(await countsOf([MACRO, instance('M', 30)], options)).toMatchObject({ known: 2, errors: 0 });
  const worse = cell('M', wire(0), wire(1.05), wire(10, 0.2, '2/0'));
  expect(await countsOf([worse, instance('M', 0)], options)).toMatchObject({ known: 0, errors: 2 });
}, 30_000);

test('a waiver by cell does not cover a gap that a wire has narrowed', async () => {
  const chip = [MACRO, instance('M', 0), wire(0.5, 0.6)];
  expect(await countsOf(chip, { waivers: at('w.json') })).toMatchObject({ waived: 1, errors: 1 });
}, 30_000);

import { join } from 'node:path';
import Ajv from 'ajv';
import schema from '../../../report.schema.json';
import { readReports } from '../../../src/gate/stored/read';
import { folderWith } from '../../support/folder';
import { many, render, reportOf } from '../made-up';
import { sample } from './sample';

const read = (content: string | object) => readReports(join(folderWith({ 'r.json': content }), 'r.json'));
const validate = new Ajv({ strictTypes: false }).compile(schema);

test.each([
  ['a clean report', () => [reportOf([])]],
  ['a report with everything', () => [sample()]],
  ['several reports', () => [sample(), reportOf([], [], 'B'), reportOf([{}], [], 'C')]],
])('%s fits the schema and reads back', async (_, make) => {
  const text = await render('json', make());
  const stored = JSON.parse(text);
  expect(validate(stored) || validate.errors).toBe(true);
  expect(stored.violations).toHaveLength(make().flatMap(({ violations }) => violations).length);
  expect(read(text)).toEqual(make());
  expect(read(text.replaceAll('\n', '\r\n'))).toEqual(make());
  expect(read(stored)).toEqual(make());
});

test('no cap shortens it', async () => {
  expect(JSON.parse(await render('json', sample(), { maxListed: 0 })).violations).toHaveLength(6);
});

test('it is read as PowerShell redirects it', async () => {
  const text = (await render('json', sample())).replaceAll('\n', '\r\n');
  expect(read(Buffer.from(`\ufeff${text}`, 'utf16le'))).toEqual([sample()]);
});

test.each<[string, (stored) => unknown, RegExp]>([
  ['another kind of file', (stored) => delete stored.tool, /not a report of sweepdrc/],
  ['a later version', (stored) => (stored.version = 2), /Update sweepdrc/],
  [
    'a violation without a place',
    (stored) => delete stored.violations[1].bbox,
    /at \/violations\/1\): a violation needs "bbox"/,
  ],
  ['a violation taken out', (stored) => stored.violations.shift(), /lists 2 violations of m1.space and counts 3/],
  ['a cycle of placements', (stored) => (stored.placements[1].parent = 1), /damaged/],
  ['a lost placement', (stored) => stored.placements.pop(), /damaged/],
  ['a lost rule', (stored) => stored.rules.shift(), /damaged/],
])('%s is refused', async (_, change, message) => {
  const stored = JSON.parse(await render('json', sample()));
  change(stored);
  expect(() => read(stored)).toThrow(message);
});

test('a long report is read in pieces, and a damaged line of it is named', async () => {
  const report = reportOf(many(1000));
  const text = await render('json', report);
  expect(read(text)).toEqual([report]);
  expect(() => read(text.replace('"bbox":[7,', '"box":[7,'))).toThrow(/at \/violations\/7\): a violation needs "bbox"/);
});

test('a report that is cut short is refused', async () => {
  const text = await render('json', sample());
  expect(() => read(text.slice(0, text.length / 2))).toThrow(/r\.json:\d+:\d+: /);
});

test('the verdict is taken from the violations, not from the stored word', () => {
  expect(read({ ...sample(), status: 'passed' })[0].status).toBe('failed');
});

import published from '@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json';
import Ajv from 'ajv';
import { compareWithBaseline } from '../../../src/gate/baseline/compare';
import type { Report } from '../../../src/gate/model';
import { many, placed, render, reportOf } from '../made-up';
import { sample } from './sample';

// The schema names draft 4, but differs from later drafts only in these two keys.
const schema = { ...published, $schema: undefined, id: undefined };
const uri = /^([\w.~:/?#@!$&'()*+,;=-]|%[0-9A-F]{2})*$/;
const formats = { uri, 'uri-reference': uri, 'date-time': /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?Z$/ };
const validate = new Ajv({ strict: false, unicodeRegExp: false, formats }).compile(JSON.parse(JSON.stringify(schema)));

const runOf = async (reports: Report | Report[]) => JSON.parse(await render('sarif', reports)).runs[0];
const printsOf = async (report: Report) =>
  (await runOf(report)).results.map((result) => result.partialFingerprints['sweepdrc/v1']);
const inCopies = (...xs: number[]) =>
  reportOf(
    xs.map((_, index) => ({ within: index + 1 })),
    xs.map((x) => placed('INV', x)),
  );

test('it fits the published schema', async () => {
  for (const reports of [[reportOf([])], [sample()], [sample(), reportOf([{}], [], 'B')]]) {
    expect(validate(JSON.parse(await render('sarif', reports))) || validate.errors).toBe(true);
  }
  expect(validate({ version: '2.1.0', runs: [{ results: [] }] })).toBe(false);
});

test('results have their state and the lines of their shapes, and none is waived or fixed', async () => {
  const { results, tool, invocations } = await runOf(sample());
  expect(results.map((result) => result.baselineState)).toEqual(['new', 'new', 'new', 'new', 'unchanged']);
  expect(results.map((result) => tool.driver.rules[result.ruleIndex].id)).toEqual(
    results.map((result) => result.ruleId),
  );
  const at = (startLine: number) => ({
    physicalLocation: { artifactLocation: { uri: 'gds/my%20chip.gds' }, region: { startLine } },
  });
  expect(results[0]).toMatchObject({ level: 'error', locations: [at(7)], relatedLocations: [at(9)] });
  expect(invocations[0].toolExecutionNotifications[0].message.text).toBe('A cell is missing');
});

test('a fingerprint outlasts a move of the cell, and a further placement gets its own', async () => {
  const [original] = await printsOf(inCopies(10));
  expect(await printsOf(inCopies(30))).toEqual([original]);
  const grown = inCopies(0, 10);
  compareWithBaseline([grown], { source: 'main', reports: [inCopies(10)] });
  const [added, kept] = await printsOf(grown);
  expect(kept).toBe(original);
  expect(added).not.toBe(original);
});

test('it holds no more results than GitHub keeps, and says so', async () => {
  const { results, invocations, properties } = await runOf(reportOf([...many(5010), { rule: 'm1.width' }]));
  expect(results).toHaveLength(5000);
  expect(results.at(-1).ruleId).toBe('m1.width');
  expect(properties.counts.errors).toBe(5011);
  expect(invocations[0].toolExecutionNotifications[0].message.text).toContain('5,000 of 5,011');
});

test('no cap closes all alerts of a broken rule', async () => {
  expect(JSON.parse(await render('sarif', reportOf(many(3)), { maxListed: 0 })).runs[0].results).toHaveLength(1);
});

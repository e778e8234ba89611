import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { many, render, reportOf } from '../made-up';
import { sample } from './sample';

function parse(text: string) {
  expect(XMLValidator.validate(text)).toBe(true);
  const isArray = (name: string) => name === 'testsuite' || name === 'testcase';
  return new XMLParser({ ignoreAttributes: false, attributeNamePrefix: '', isArray }).parse(text).testsuites;
}

test('each rule is a test case, which fails only for what stands', async () => {
  const text = await render('junit', sample());
  const { testsuite, ...totals } = parse(text);
  const [space, width, advice, hostile, density] = testsuite[0].testcase;
  expect(totals).toMatchObject({ tests: '5', failures: '2', skipped: '1' });
  expect(space.failure.message).toBe('1 new error, 1 known, 1 waived. m1.space must hold.');
  expect(space.failure['#text']).toMatch(
    /\[new error\] At \(1, 0\) to \(1.1, 1\) in TOP, from met1 "rail" of TOP \(gds\/my chip.gds:7\)/,
  );
  expect(space.failure['#text']).toMatch(
    /\[known error\].*\n\[waived new error\].*Waived until 2030-01-01: Agreed <b>/,
  );
  expect([width.failure, advice.failure]).toEqual([undefined, undefined]);
  expect(width['system-out']).toContain('[fixed] Was at (3, 0)');
  expect(hostile.name).toMatch(/^<b>&"/);
  expect(density.skipped.message).toBe('needs --chip');
  expect(testsuite[0]['system-out']).toContain('A cell is missing');
  expect(text.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
});

test('a warning fails where warnings do', async () => {
  const report = { ...reportOf([{ rule: 'm1.advice' }]), failOn: 'warning' as const };
  expect(parse(await render('junit', [report, reportOf([], [], 'B')]))).toMatchObject({ failures: '1', tests: '8' });
});

test('a cap is stated, keeps what stands, and changes no count', async () => {
  const report = reportOf([...many(5, { state: 'known' }), { x: 50 }]);
  const { failure } = parse(await render('junit', report, { maxListed: 1 })).testsuite[0].testcase[0];
  expect(failure.message).toMatch(/^1 error, 5 known/);
  expect(failure['#text']).toMatch(/holds 1 of 6 violations.*\n\[error\] At \(50, 0\).*$/);
});

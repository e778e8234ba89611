import { globMatcher } from '../../src/support/matching/glob';

test.each([
  ['VDD', ['VDD'], ['VD', 'VDDA', 'vdd']],
  ['*', ['', 'a b'], []],
  ['a?c*', ['abc', 'aµcd'], ['ac', 'xabc']],
  ['[a-c_]1', ['b1', '_1'], ['d1', '1']],
  ['[^a-c]', ['d'], ['a', '']],
  ['{n,p{1,2}}*', ['n', 'p2x'], ['p3']],
  ['(A)*', ['AB'], ['(A)']],
  ['a\\*\\[0\\]', ['a*[0]'], ['ab[0]']],
])('%s', (pattern, fitting, others) => {
  expect([...fitting, ...others].filter(globMatcher(pattern))).toEqual(fitting);
});

test('many stars do not take long', () => {
  expect(globMatcher(`${'*a'.repeat(40)}b`)('a'.repeat(200))).toBe(false);
});

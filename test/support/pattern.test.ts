import fc from 'fast-check';
import { patternMatcher } from '../../src/support/matching/pattern';
import { nearestName } from '../../src/support/suggest';

describe('patternMatcher', () => {
  test('matches whole names, and takes dots and brackets as they are', () => {
    const names = ['m1.width', 'm1xwidth', 'm12.width', 'a[0]', 'a0'];
    expect(names.filter(patternMatcher(['m?.*', 'a[0]']))).toEqual(['m1.width', 'a[0]']);
    expect(names.filter(patternMatcher([]))).toEqual([]);
  });

  test('equals a regular expression', () => {
    const text = (letters) => fc.string({ unit: fc.constantFrom(...letters), maxLength: 7 });
    fc.assert(
      fc.property(text('ab*?'), text('ab*'), (pattern, name) => {
        const expression = new RegExp(`^${pattern.replaceAll('?', '.').replaceAll('*', '.*')}$`);
        expect(patternMatcher([pattern])(name)).toBe(expression.test(name));
      }),
      { numRuns: 500 },
    );
  });
});

test.each([
  ['widht', 'width'],
  ['MET1', 'met1'],
  ['minimum', 'min'],
  ['spacing', 'space'],
  ['polysilicon', undefined],
])('the name nearest to %s is %s', (word, nearest) => {
  expect(nearestName(word, ['width', 'space', 'met2', 'met1', 'min'])).toBe(nearest);
});

import { parseJsonText, readJsonFile } from '../../src/support/files/json-file';

const TEXT = `{
  // a comment
  "rules": [
    { "id": "a", "min": 0.14, },
  ],
}`;

test('comments and trailing commas are allowed', () => {
  expect(parseJsonText(TEXT, 'f').value).toStrictEqual({ rules: [{ id: 'a', min: 0.14 }] });
});

test('an entry is found at its key, an absent one at its parent', () => {
  const json = parseJsonText(TEXT, 'f');
  expect(json.placeOf(['rules', 0, 'min'])).toEqual({ file: 'f', line: 4, column: 18 });
  expect(json.placeOf(['rules', '0', 'other'])).toEqual({ file: 'f', line: 4, column: 5 });
});

test('__proto__ is a key like any other', () => {
  expect(Object.keys(parseJsonText('{"__proto__": {"a": 1}}', 'f').value)).toEqual(['__proto__']);
});

test.each([
  ['{"a": 1,\n "a": 2}', /^f:2:2: the key "a" is repeated/],
  ['{"min": 0,14}', /0,14 has a decimal comma. Write 0.14/],
  ['{“a”: 1}', /straight double quotes/],
  ['{"a": 1 "b": 2}', /comma is missing/],
  ['{"a": [1', /closing ] is missing/],
  ['{"a": 1e999}', /too large/],
  [' \n', /empty/],
  ['['.repeat(100_000), /limit/],
])('refusal %#', (text, message) => {
  expect(() => parseJsonText(text, 'f')).toThrow(message);
});

test('a missing file and a folder are named as such', () => {
  expect(() => readJsonFile('nonesuch.json')).toThrow('nonesuch.json: there is no such file.');
  expect(() => readJsonFile(__dirname)).toThrow(/folder/);
});

const js = require('@eslint/js');
const globals = require('globals');
const tseslint = require('typescript-eslint');

/** The folders of src/ that each one may import; docs/architecture.md gives the reasons. */
const mayImport = {
  support: [],
  geometry: [],
  layout: ['support', 'geometry'],
  deck: ['support'],
  engine: ['support', 'geometry', 'layout', 'deck'],
  query: ['support', 'geometry', 'layout', 'deck', 'engine'],
  report: ['support', 'geometry', 'layout', 'engine'],
  api: ['support', 'geometry', 'layout', 'deck', 'engine', 'query', 'report'],
  cli: ['support'],
};

function importsOneWay([folder, allowed]) {
  const barred = Object.keys(mayImport).filter((other) => other !== folder && !allowed.includes(other));
  const patterns = [{ regex: `^(\\.\\./)+(${barred.join('|')})/`, message: 'Imports run one way.' }];
  if (folder === 'geometry') patterns.push({ regex: '^[^.]', message: 'geometry/ also runs in a browser.' });
  return { files: [`src/${folder}/**/*.ts`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

module.exports = tseslint.config(
  { ignores: ['dist', 'out', 'coverage'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.ts'], extends: [tseslint.configs.strict] },
  {
    files: ['src/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['test/**'], languageOptions: { globals: globals.jest } },
  ...Object.entries(mayImport).map(importsOneWay),
);

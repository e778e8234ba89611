// Compiles rules.schema.json to plain code, which spares every run the time that ajv takes to load.
import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import standaloneCode from 'ajv/dist/standalone/index.js';
import { buildSync } from 'esbuild';

const withoutProse = (key, value) => (key === 'description' && typeof value === 'string' ? undefined : value);
const schema = JSON.parse(readFileSync('rules.schema.json', 'utf8'), withoutProse);

// src/deck/validate.ts words its own messages, from all errors and the schema at each.
const ajv = new Ajv({
  code: { source: true },
  allErrors: true,
  verbose: true,
  inlineRefs: false,
  strictTypes: false,
  validateSchema: false,
});
ajv.addVocabulary(['allowComments', 'allowTrailingCommas']); // For editors.
ajv.addSchema(schema, 'deck');
const parts = ['rule', 'layer', 'network'].map((part) => [part, `deck#/definitions/${part}`]);

buildSync({
  stdin: { contents: standaloneCode(ajv, { deck: 'deck', ...Object.fromEntries(parts) }), resolveDir: '.' },
  outfile: 'dist/deck/validator.js',
  bundle: true,
  minify: true,
  platform: 'node',
});

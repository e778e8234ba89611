// Compiles the JSON schemas to plain code, which spares every run the time that ajv takes to load.
import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import standaloneCode from 'ajv/dist/standalone/index.js';
import { buildSync } from 'esbuild';
import { isStale } from '../stale.mjs';

const withoutProse = (key, value) => (key === 'description' && typeof value === 'string' ? undefined : value);

/** The module exports a validator called `name` for the whole schema, and one for each of the `parts`. */
function compile(schemaFile, outfile, name, parts = []) {
  if (!isStale(outfile, schemaFile)) return;
  // src/support/schema.ts words its own messages, from all errors and the schema at each.
  const ajv = new Ajv({
    code: { source: true },
    allErrors: true,
    verbose: true,
    inlineRefs: false,
    strictTypes: false,
    validateSchema: false,
  });
  ajv.addVocabulary(['allowComments', 'allowTrailingCommas']); // For editors.
  ajv.addSchema(JSON.parse(readFileSync(schemaFile, 'utf8'), withoutProse), name);
  const exported = Object.fromEntries([[name, name], ...parts.map((part) => [part, `${name}#/definitions/${part}`])]);
  const stdin = { contents: standaloneCode(ajv, exported), resolveDir: '.' };
  buildSync({ stdin, outfile, bundle: true, minify: true, platform: 'node' });
}

compile('rules.schema.json', 'dist/deck/validator.js', 'deck', ['rule', 'layer', 'network']);
compile('report.schema.json', 'dist/gate/stored/validator.js', 'report', ['violation', 'fixed']);
compile('waivers.schema.json', 'dist/gate/waivers/validator.js', 'waivers');
compile('settings.schema.json', 'dist/api/validator.js', 'settings');

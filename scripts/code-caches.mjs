// Writes the bytecode of each bundle beside it. V8 accepts that only under the flags with which it was written.
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

const require = createRequire(import.meta.url);
const { tuneV8 } = require('../dist/cli/tune-v8.js');
const { cacheFileOf, readBundle, stampOf } = require('../dist/support/launch/code-cache.js');

function writeCache(bundle) {
  const source = readBundle(bundle);
  // Otherwise only the outermost function would be compiled.
  setFlagsFromString('--no-lazy');
  const script = new Script(source, { filename: bundle });
  setFlagsFromString('--lazy');
  writeFileSync(cacheFileOf(bundle), Buffer.concat([stampOf(source), script.createCachedData()]));
}

writeCache('dist/bundles/cli.js');
// Workers start after this.
tuneV8();
writeCache('dist/bundles/engine.js');
writeCache('dist/bundles/ruby.js');

// Makes dist/ruby/: CRuby's code, its standard library, and a snapshot of its memory with our library loaded.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, sep } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { withoutData, withStackHook } from '../ruby/module.mjs';
import { isStale } from '../stale.mjs';

// The optimizing compiler would only keep the build from ending.
setFlagsFromString('--no-wasm-dynamic-tiering --no-wasm-tier-up');

const require = createRequire(import.meta.url);
const { STACK_EVENTS, STACK_HOOK } = require('../../dist/script/host/call-stacks.js');
const { Interpreter } = require('../../dist/script/host/interpreter.js');
const { restoreSnapshot, saveSnapshot } = require('../../dist/script/host/snapshot.js');
const { BUNDLE_FOLDER, withBundle } = require('../../dist/script/host/wasi/bundle.js');
const { disk } = require('../../dist/script/host/wasi/disk.js');

const PACKAGE = dirname(require.resolve('@ruby/3.4-wasm-wasi/dist/ruby.wasm'));
const TOOLS = ['scripts/build-steps/ruby.mjs', 'scripts/ruby', 'src/script/host/snapshot.ts'];
const PRELUDE = 'src/script/host/prelude';
const LIBRARY = 'src/script/ruby';

const CODE = 'dist/ruby/ruby.wasm';
const STDLIB = 'dist/ruby/stdlib.json';
/** Booting takes longer than loading our library, so a rebuild starts from here. It is not published. */
const BOOTED = 'dist/ruby/booted.bin';
const MEMORY = 'dist/ruby/memory.bin';

const PRELOADED = ['json', 'logger', 'time', 'pathname', 'set', 'stringio'];

/** With these, a foundry's script ends before Ruby has to collect garbage, or soon after. */
const GARBAGE_SETTINGS = {
  RUBY_GC_HEAP_0_INIT_SLOTS: '300000',
  RUBY_GC_HEAP_1_INIT_SLOTS: '100000',
  RUBY_GC_HEAP_2_INIT_SLOTS: '60000',
  RUBY_GC_HEAP_3_INIT_SLOTS: '10000',
  RUBY_GC_HEAP_4_INIT_SLOTS: '5000',
};
const RESERVED_BYTES = 40 << 20;

function start(code, bundle, print = (stream, text) => process[stream].write(text)) {
  return new Interpreter(
    new WebAssembly.Module(code),
    withBundle(disk, () => bundle),
    { print, answer: () => 'null' },
    GARBAGE_SETTINGS,
  );
}

function evaluate(ruby, code) {
  const guarded = `begin\n${code}\nrescue Exception => e\nSTDERR.syswrite(e.full_message(highlight: false))\nraise\nend`;
  if (!ruby.evaluate(guarded)) throw new Error('Ruby failed while its snapshot was made.');
}

/** The library lies within the larger module, and only Ruby can read it there. */
function extractStdlib() {
  let json = '';
  const print = (stream, text) => (stream === 'stdout' ? (json += text) : process.stderr.write(text));
  const ruby = start(readFileSync(join(PACKAGE, 'ruby+stdlib.wasm')), {}, print);
  ruby.boot();
  evaluate(ruby, readFileSync('scripts/ruby/extract-stdlib.rb', 'utf8'));
  writeFileSync(STDLIB, json);
}

const readStdlib = () => JSON.parse(readFileSync(STDLIB, 'utf8'));
const requireAll = (names) => names.map((name) => `require '${name}'`).join('\n');

/** The module has folders of its own at these paths, which would hide the machine's. PDKs are often under /usr. */
function moveMountsAside(memory) {
  const bytes = Buffer.from(memory.buffer);
  for (const path of ['/usr', '/bundle']) {
    const at = bytes.indexOf(`\0${path}\0`);
    if (at < 0) throw new Error(`Ruby's module has no mount at ${path}.`);
    bytes.write('\0/<', at);
  }
}

function boot() {
  const code = withStackHook(readFileSync(join(PACKAGE, 'ruby.wasm')), STACK_HOOK, STACK_EVENTS);
  const ruby = start(code, readStdlib());
  moveMountsAside(ruby.memory);
  ruby.boot();
  evaluate(ruby, `$LOAD_PATH.replace(['${BUNDLE_FOLDER}/stdlib'])\n${requireAll(PRELOADED)}`);
  writeFileSync(CODE, withoutData(code));
  saveSnapshot(ruby.memory, BOOTED);
}

function rubyFiles(folder, name) {
  const paths = readdirSync(folder, { recursive: true }).map((path) => path.replaceAll(sep, '/'));
  const sorted = paths.filter((path) => path.endsWith('.rb')).sort();
  return sorted.map((path) => [`${name}/${path}`, readFileSync(join(folder, path), 'utf8')]);
}

function loadLibrary() {
  const ours = [...rubyFiles(PRELUDE, 'prelude'), ...rubyFiles(LIBRARY, 'ruby')];
  const ruby = start(readFileSync(CODE), { ...readStdlib(), ...Object.fromEntries(ours) });
  restoreSnapshot(ruby.memory, BOOTED);
  evaluate(ruby, `${requireAll(ours.map(([path]) => `${BUNDLE_FOLDER}/${path}`))}\nGC.start`);
  ruby.reserve(RESERVED_BYTES);
  saveSnapshot(ruby.memory, MEMORY);
}

mkdirSync('dist/ruby', { recursive: true });
for (const name of ['LICENSE', 'NOTICE']) copyFileSync(join(PACKAGE, name), join('dist/ruby', name));
if (isStale(STDLIB, 'scripts/ruby/extract-stdlib.rb', PACKAGE)) extractStdlib();
if (isStale(BOOTED, STDLIB, ...TOOLS)) boot();
if (isStale(MEMORY, BOOTED, PRELUDE, LIBRARY)) loadLibrary();

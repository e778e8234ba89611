import { readFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { inDist } from '../../support/launch/files';

/** Node's types lack it, and the browser's are not loaded. */
declare const WebAssembly: { Module: new (bytes: Uint8Array) => object };

/** scripts/build-steps/ruby.mjs makes these files. */
export const builtFile = (name: string): string => inDist(`ruby/${name}`);

/**
 * V8's optimizing compiler spends seconds on Ruby's huge functions, and makes them no faster. A module keeps the way of
 * tiering that it was created with, so the kernels are optimized as before: `wasm-tier-up` counts only without
 * dynamic tiering. The flags are those of Node 20's V8.
 */
function compileWithoutOptimizing(bytes: Uint8Array): object {
  if (!process.versions.v8.startsWith('11.3.')) return new WebAssembly.Module(bytes);
  setFlagsFromString('--no-wasm-tier-up --no-wasm-dynamic-tiering --wasm-lazy-validation');
  try {
    return new WebAssembly.Module(bytes);
  } finally {
    setFlagsFromString('--wasm-dynamic-tiering --no-wasm-lazy-validation');
  }
}

/** It takes some 25 MiB, which the sweeps that follow a script can use. */
let compiled: WeakRef<object> | undefined;

/** Ruby's WebAssembly module. All threads share it, and with it each function that one of them has compiled. */
export function rubyCode(): object {
  const code = compiled?.deref() ?? compileWithoutOptimizing(readFileSync(builtFile('ruby.wasm')));
  compiled = new WeakRef(code);
  return code;
}

import { CallStacks, STACK_HOOK } from './call-stacks';
import type { FileSystem } from './wasi/files';
import { GuestMemory } from './wasi/guest-memory';
import { standardStreams, withCalls, type Outside } from './wasi/streams';
import { systemCalls, type Call } from './wasi/system';

export interface Memory {
  buffer: ArrayBuffer;
  grow(pages: number): void;
}

interface Exports {
  memory: Memory;
  _initialize(): void;
  cabi_realloc(old: number, oldLength: number, alignment: number, length: number): number;
  'ruby-init: func(args: list<string>) -> ()'(list: number, count: number): void;
  'rb-eval-string-protect: func(str: string) -> tuple<handle<rb-abi-value>, s32>'(at: number, length: number): number;
}

/** The part that is used here. Node's types lack it, and the browser's are not loaded. */
declare const WebAssembly: {
  Module: { imports(module: object): { module: string; name: string }[] };
  Instance: new (module: object, imports: object) => { exports: Exports };
};

const ARGUMENTS = ['klayout', '--disable-gems', '-EUTF-8', '-e_=0'];

/** The module also imports a bridge to JavaScript, which would let a script do anything. It leads nowhere here. */
function bridgeImport(name: string): Call {
  if (name === 'resource_new_rb-abi-value') return () => 0;
  return () => {
    throw new Error('A script cannot call JavaScript.');
  };
}

/** CRuby, as a WebAssembly module. It is either booted, or given the memory of one that was. */
export class Interpreter {
  private readonly exports: Exports;
  private readonly guest = new GuestMemory(() => this.memory.buffer);

  constructor(module: object, files: FileSystem, outside: Outside, environment?: Record<string, string>) {
    const imports: Record<string, Record<string, Call>> = {
      wasi_snapshot_preview1: systemCalls(this.guest, withCalls(files, outside), standardStreams(outside), environment),
      canonical_abi: { [STACK_HOOK]: new CallStacks(() => this.memory.buffer).hook },
    };
    for (const { module: group, name } of WebAssembly.Module.imports(module)) {
      (imports[group] ??= {})[name] ??= bridgeImport(name);
    }
    this.exports = new WebAssembly.Instance(module, imports).exports;
  }

  get memory(): Memory {
    return this.exports.memory;
  }

  boot(): void {
    this.exports._initialize();
    const list = this.exports.cabi_realloc(0, 0, 4, 8 * ARGUMENTS.length);
    ARGUMENTS.flatMap((argument) => this.store(argument)).forEach((value, i) => this.guest.setU32(list + 4 * i, value));
    this.exports['ruby-init: func(args: list<string>) -> ()'](list, ARGUMENTS.length);
  }

  /**
   * Has `malloc` take this much at once. By itself it grows the memory page by page, and V8 collects its own garbage
   * at most of these steps. Pages cost nothing until they are used.
   */
  reserve(bytes: number): void {
    this.exports.cabi_realloc(this.exports.cabi_realloc(0, 0, 1, bytes), bytes, 1, 1);
  }

  /** Whether the code ran to its end. */
  evaluate(code: string): boolean {
    const evaluate = this.exports['rb-eval-string-protect: func(str: string) -> tuple<handle<rb-abi-value>, s32>'];
    const result = evaluate(...this.store(code));
    return this.guest.bytes(result, 8).readInt32LE(4) === 0;
  }

  private store(text: string): [at: number, length: number] {
    const bytes = Buffer.from(`${text}\0`);
    const at = this.exports.cabi_realloc(0, 0, 1, bytes.length);
    this.guest.bytes(at, bytes.length).set(bytes);
    return [at, bytes.length];
  }
}

import type { MessagePort } from 'node:worker_threads';

/** What a script may do with files. It can never start a process or reach the network. */
export interface Access {
  /** Files, and folders with all that is in them. Any other read ends the run. */
  read: 'anywhere' | string[];
  /**
   * In 'memory', a script sees what it wrote, and nothing is left of it after the run.
   * 'later' is the same until the run ends without an UnsupportedError, or until `RubyThread.releaseFiles`.
   */
  write: 'disk' | 'later' | 'memory';
}

export interface WorkerSetup {
  /** Ruby's WebAssembly module. */
  code: object;
  /** Carries requests, and one answer to each. */
  port: MessagePort;
  /** Set to 1 when there is a message on the port. */
  bell: Int32Array;
}

/** The worker may go on without an answer to these. */
export type Notice = { kind: 'print'; stream: 'stdout' | 'stderr'; text: string } | { kind: 'used'; path: string };

export interface Notified {
  kind: 'notice';
  notice: Notice;
}

/** The worker waits for an answer to each. */
export type Request =
  Notice | { kind: 'call'; json: string } | { kind: 'refused'; path: string } | { kind: 'crash'; message: string };

/** The first message to the worker. With it, Ruby can compile the script while the main thread reads a layout. */
export interface Briefing {
  access: Access;
  /** Answers to calls, by the calls' JSON. */
  answers: Map<string, string>;
}

/** While the worker waits, it can be told to write the files that it holds. It then says how that went. */
export type Reply = { kind: 'answer'; value: unknown } | { kind: 'release' };

export interface Released {
  kind: 'released';
  error?: { message: string; code?: string; syscall?: string; path?: string };
}

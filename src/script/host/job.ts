import type { Access } from './messages';
import type { RubyThread } from './thread';

export interface RubyJob {
  file: string;
  /** Each becomes a global variable. */
  variables: Record<string, string>;
  access: Access;
  /** Answers `Sweepdrc.call`. What it throws is raised in Ruby, but a CheckError ends the run. */
  handle(name: string, argument: unknown): unknown;
  /** What `handle` would answer to some calls without an argument, by their names. */
  foreseen?: Record<string, unknown>;
  onOutput(stream: 'stdout' | 'stderr', text: string): void;
  signal?: AbortSignal;
  /** One that was started earlier, to get ready meanwhile. */
  thread?: RubyThread;
}

export interface RubyResult {
  /** That of `exit`, or 0. */
  status: number;
  /** Given, and read nowhere in the script. */
  unreadVariables: string[];
  /** Not given, though the script reads them in some branch. */
  unsetVariables: string[];
  /** The script, and the Ruby files that it has included or loaded. */
  files: string[];
  /** The other files that it has read or looked for, existing or not, and the folders that it has listed. */
  dataFiles: string[];
}

export { ScriptError, UnsupportedError } from './errors';
export type { RubyJob, RubyResult } from './job';
export { readMacro } from './source/macro';
export type { Access } from './messages';
export { runRuby } from './run-ruby';
export { KLAYOUT_VERSION } from './shell';
export { RubyThread } from './thread';

export { ScriptError, UnsupportedError } from './errors';
export type { Access } from './messages';
export { runRuby, type RubyJob, type RubyResult } from './run-ruby';
export { RubyThread } from './thread';

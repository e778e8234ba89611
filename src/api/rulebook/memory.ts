// What --watch keeps of scripts from one check to the next.
import type { RubyJob, RubyResult } from '../../script/host';

export class ScriptMemory {
  /** The digests of scripts, with their variables, in which no unset switch leaves rules off. */
  readonly vetted = new Set<string>();

  run(job: RubyJob, inRuby: (job: RubyJob) => Promise<RubyResult>): Promise<RubyResult> {
    return inRuby(job);
  }
}

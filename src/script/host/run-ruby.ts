import { resolve } from 'node:path';
import { UnsupportedError } from './errors';
import type { RubyJob, RubyResult } from './job';
import { Run } from './run';
import { RubyThread } from './thread';

/** Runs a script in Ruby, with our library loaded. A Ruby error rejects with the script's file and line. */
export async function runRuby(job: RubyJob): Promise<RubyResult> {
  const { signal, thread = new RubyThread() } = job;
  let onAbort = (): void => {};
  const aborted = new Promise<never>((_, reject) => (onAbort = () => reject(signal?.reason as Error)));
  signal?.addEventListener('abort', onAbort);
  try {
    signal?.throwIfAborted();
    const result = await Promise.race([new Run({ ...job, file: resolve(job.file) }).outcome(thread), aborted]);
    await thread.releaseFiles();
    return result;
  } catch (error) {
    if (!(error instanceof UnsupportedError)) await thread.releaseFiles();
    throw error;
  } finally {
    signal?.removeEventListener('abort', onAbort);
    thread.stop();
  }
}

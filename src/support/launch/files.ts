import { join } from 'node:path';

/** A file that the build has made. The path holds from src/ and from dist/. */
export const inDist = (path: string): string => join(__dirname, '../../../dist', path);

/** A worker starts with this file, and with its bundle as `argv`. */
export const THREAD_LAUNCHER = inDist('support/launch/thread.js');

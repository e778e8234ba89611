import type { Progress } from '../result';

export interface ClusterSettings {
  /** On a file system that the nodes see under the same path. */
  workDir: string;
  sbatchFlags: string[];
  /** How often an element that fails is tried again. */
  retries: number;
  /** The most elements of a round. */
  maxJobs: number;
  /** A round with few tiles gets fewer elements, so that each has about this many. */
  tilesPerJob: number;
  /** The seconds that a file may take to show on another machine. */
  fileWait: number;
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  log?: (level: 'info' | 'warn', message: string, fields?: Record<string, unknown>) => void;
}

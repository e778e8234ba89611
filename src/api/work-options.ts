// The options for the cache and the cluster.
import type { ClusterSettings } from '../engine/cluster/settings';
import { CheckError } from '../support/errors';
import type { OptionKinds } from '../support/option-kinds';

export const CLUSTERS = ['slurm'] as const;

export interface CacheOptions {
  /** A folder that keeps the results of tiles between runs. */
  cache?: string;
  /** Its size limit, such as `500M` or `2G`. */
  cacheSize?: string;
}

export interface ClusterOptions extends Partial<Pick<ClusterSettings, keyof typeof CLUSTER_DEFAULTS | 'workDir'>> {
  cluster?: (typeof CLUSTERS)[number];
  /** These go to sbatch under the same names. */
  partition?: string;
  account?: string;
  qos?: string;
  time?: string;
  mem?: string;
  cpusPerTask?: number;
  /** Further flags for sbatch, each in the form `--name` or `--name=value`. */
  sbatchArgs?: string[];
}

export const WORK_KINDS: OptionKinds<CacheOptions & ClusterOptions> = {
  cache: 'text',
  cacheSize: 'text',
  cluster: 'text',
  workDir: 'text',
  partition: 'text',
  account: 'text',
  qos: 'text',
  time: 'other',
  mem: 'other',
  cpusPerTask: 'number',
  sbatchArgs: 'texts',
  retries: 'number',
  maxJobs: 'number',
  tilesPerJob: 'number',
  fileWait: 'number',
};

export const DEFAULT_CACHE_SIZE = '1G';
export const CLUSTER_DEFAULTS = { retries: 2, maxJobs: 500, tilesPerJob: 16, fileWait: 60 };

const PASSED_THROUGH = ['partition', 'account', 'qos', 'time', 'mem', 'cpusPerTask'] as const;
const CLUSTER_ONLY = [...PASSED_THROUGH, 'workDir', 'sbatchArgs', ...Object.keys(CLUSTER_DEFAULTS)];
/** sweepdrc sets these, or could not follow its jobs with them. */
const RESERVED = ['array', 'chdir', 'clusters', 'error', 'job-name', 'output', 'requeue', 'test-only', 'wait', 'wrap'];

const flagOf = (option: string): string =>
  option === 'sbatchArgs' ? '--sbatch-arg' : `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

export function cacheBytesOf({ cacheSize = DEFAULT_CACHE_SIZE }: CacheOptions): number {
  const [, amount, unit] = /^(\d+(?:\.\d+)?) ?([KMGT])(?:i?B)?$/i.exec(cacheSize) ?? [];
  if (!(Number(amount) > 0))
    throw new CheckError(`--cache-size must be a size such as 500M or 2G, not "${cacheSize}".`);
  return Number(amount) * 1024 ** (1 + 'KMGT'.indexOf(unit.toUpperCase()));
}

export function sbatchFlagsOf(options: ClusterOptions): string[] {
  for (const arg of options.sbatchArgs ?? []) {
    const name = /^--([a-z][a-z-]*)(=|$)/.exec(arg)?.[1];
    if (name === undefined) {
      throw new CheckError(`--sbatch-arg takes one long flag, as in --sbatch-arg=--constraint=fast, not "${arg}".`);
    }
    if (RESERVED.includes(name))
      throw new CheckError(`--sbatch-arg cannot be --${name}: the jobs could not be followed.`);
  }
  const given = PASSED_THROUGH.filter((name) => options[name] !== undefined);
  return [...given.map((name) => `${flagOf(name)}=${options[name]}`), ...(options.sbatchArgs ?? [])];
}

export function validateWorkOptions(options: CacheOptions & ClusterOptions): void {
  cacheBytesOf(options);
  sbatchFlagsOf(options);
  if (options.cluster === undefined) {
    const stray = CLUSTER_ONLY.find((name) => options[name as keyof ClusterOptions] !== undefined);
    if (stray !== undefined) throw new CheckError(`${flagOf(stray)} has a meaning only with --cluster slurm.`);
  } else if (options.workDir === undefined) {
    throw new CheckError('--cluster needs --work-dir DIR, a folder that the nodes see under the same path.');
  }
}

// Where the engine's tasks go, if not straight to the threads: through a cache, or to a cluster.
import type { Cache } from '../engine/cache/cache';
import type { Cluster } from '../engine/cluster/cluster';
import type { SplitOptions } from '../engine/run/session';
import type { CheckOptions } from './options';
import { cacheBytesOf, CLUSTER_DEFAULTS, sbatchFlagsOf } from './work-options';

export interface Work {
  executor: SplitOptions['executor'];
  memory: SplitOptions['memory'];
  close(): void;
}

async function openCache(options: CheckOptions): Promise<Cache | undefined> {
  if (options.cache === undefined) return undefined;
  const { Cache } = await import('../engine/cache/cache.js');
  return new Cache(options.cache, cacheBytesOf(options), options.signal);
}

async function openCluster(options: CheckOptions): Promise<Cluster | undefined> {
  if (options.workDir === undefined) return undefined;
  const { Cluster } = await import('../engine/cluster/cluster.js');
  return Cluster.open({
    workDir: options.workDir,
    sbatchFlags: sbatchFlagsOf(options),
    retries: options.retries ?? CLUSTER_DEFAULTS.retries,
    maxJobs: options.maxJobs ?? CLUSTER_DEFAULTS.maxJobs,
    tilesPerJob: options.tilesPerJob ?? CLUSTER_DEFAULTS.tilesPerJob,
    fileWait: options.fileWait ?? CLUSTER_DEFAULTS.fileWait,
    signal: options.signal,
    onProgress: options.onProgress,
    log: options.log,
  });
}

/** Undefined where the threads do all. Whoever opens it must close it. */
export async function openWork(options: CheckOptions): Promise<Work | undefined> {
  const [cache, cluster] = [await openCache(options), await openCluster(options)];
  if (!cache && !cluster) return undefined;
  const { fingerprintOf } = await import('../engine/cache/fingerprint.js');
  return {
    memory: cache && ((program) => cache.memoryFor(program, fingerprintOf(program))),
    executor: (threads, program) => {
      const fingerprint = fingerprintOf(program);
      const executor = cluster?.executorFor(program, fingerprint, threads) ?? threads;
      return cache?.before(executor, fingerprint) ?? executor;
    },
    close: () => {
      cluster?.close();
      if (!cache) return;
      cache.close();
      options.log?.('info', 'cache used', { hits: cache.hits, misses: cache.misses });
      if (cache.trouble) options.log?.('warn', `the cache could not be written: ${cache.trouble.message}`);
    },
  };
}

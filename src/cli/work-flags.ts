import { CLUSTER_DEFAULTS, CLUSTERS, DEFAULT_CACHE_SIZE } from '../index';
import { choice, count, type Flags, list, text, toggle } from './command';

const { retries, maxJobs, tilesPerJob, fileWait } = CLUSTER_DEFAULTS;

export const WORK_FLAGS: Record<string, Flags> = {
  'Only what changed': {
    cache: text('DIR', 'Keep results in this folder, and check again only where the layout has changed'),
    'cache-size': text('SIZE', `The cache's size limit (default: ${DEFAULT_CACHE_SIZE})`),
    watch: toggle('Check again whenever layout, deck or waivers are saved'),
  },
  Cluster: {
    cluster: choice('KIND', 'Run the tiles as job arrays', CLUSTERS),
    'work-dir': text('DIR', 'A folder that the nodes share, for tasks, results and logs'),
    partition: text('NAME', "The jobs' partition"),
    account: text('NAME', 'The account to charge'),
    qos: text('NAME', 'The quality of service'),
    time: text('TIME', "Each job's time limit, as sbatch takes it"),
    mem: text('SIZE', "Each job's memory, as sbatch takes it"),
    'cpus-per-task': count("Each job's cores, and so its threads"),
    'sbatch-arg': list('FLAG', 'One more flag for sbatch, as in --sbatch-arg=--constraint=fast; may be repeated'),
    'max-jobs': count(`The most jobs in a round (default: ${maxJobs})`),
    'tiles-per-job': count(`The tiles that are worth a job (default: ${tilesPerJob})`),
    retries: count(`How often a job that fails is tried again (default: ${retries})`),
    'file-wait': count(`Seconds that a file may take to show on another machine (default: ${fileWait})`),
  },
};

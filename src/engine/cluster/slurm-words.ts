// What Slurm's words mean for a run. The reasons are those of squeue's manual and the page "Job Reason Codes".

const PASSING_FAULTS = [
  /timed out|timeout|temporarily|try again|standby mode|unable to contact|too many (open files|connections)/i,
  /connection (failure|refused|reset)|broken pipe|not connected|no route to host|network is unreachable/i,
  /zero bytes were transmitted|zero length message|insane message length|unexpected message received/i,
  /failed to send entire message|message (send|receive) failure|communication shutdown failure|missing socket/i,
  /protocol authentication error|socket communication error|interrupted system call|rate limit|backoff/i,
];

/** Whether a command that failed with these words may work when it is repeated. */
export const mayPass = (said: string): boolean => PASSING_FAULTS.some((fault) => fault.test(said));

/** Limits on a user's or a group's jobs together are not here: they give way when other jobs end. */
const HOPELESS_REASONS: [RegExp, string][] = [
  [/^PartitionTimeLimit|MaxWallDurationPerJob/, 'Lower --time, or choose another --partition or --qos.'],
  [/^MaxMemPerLimit|^(Assoc|QOS)MaxMem(ory)?Per(Job|Node)/, 'Lower --mem, or choose another --partition or --qos.'],
  [/^(Assoc|QOS)Max\w+Per(Job|Node)/, 'Ask for less in each job, or choose another --account or --qos.'],
  [/^QOSMin/, 'Ask for more in each job, or choose another --qos.'],
  [/^(InvalidAccount|AccountNotAllowed)/, 'Choose another --account or --partition.'],
  [/^(InvalidQOS|QOSNotAllowed)|^Job's QOS not permitted/, 'Choose another --qos or --partition.'],
  [/^Job's account not permitted|^uid.*not.in.group.permitted/i, 'Choose another --account or --partition.'],
  [/^Partition(Config|Inactive|NodeLimit)/, 'Choose another --partition, or ask for what its nodes have.'],
  [/^(BadConstraints|DependencyNeverSatisfied|ReservationDeleted|DeadLine)/, 'Check each --sbatch-arg.'],
  [/^JobHoldMaxRequeue|^launch.failed.requeued.held/, "Ask the cluster's administrator why it cannot be launched."],
];

/** What to do about a job that waits for this reason, if waiting will not help. */
export function remedyFor(reason: string): string | undefined {
  return HOPELESS_REASONS.find(([pattern]) => pattern.test(reason))?.[1];
}

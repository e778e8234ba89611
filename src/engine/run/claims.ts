import type { Task } from '../model/task';

/** Which tasks of a round have been taken. Threads claim tasks by themselves, so none waits to be fed. */
export const noClaims = ({ length }: readonly Task[]): Int32Array => new Int32Array(new SharedArrayBuffer(4 * length));

/** The tasks that this thread gets. It takes the same tiles in each round if it can, since it keeps values of them. */
export function* claimed(
  tasks: readonly Task[],
  claims: Int32Array,
  thread: number,
  threads: number,
): Generator<number> {
  const isOwn = ({ core }: Task): boolean =>
    core === undefined || (Math.imul(Math.imul(core.x1, 0x9e3779b1) ^ core.y1, 0x85ebca6b) >>> 22) % threads === thread;
  const claim = (task: number): boolean => Atomics.exchange(claims, task, 1) === 0;
  for (let task = 0; task < tasks.length; task++) if (isOwn(tasks[task]) && claim(task)) yield task;
  for (let task = tasks.length - 1; task >= 0; task--) if (claim(task)) yield task;
}

/** The least processor time of some runs, in seconds, and what the last one returned. */
export function timed(run, repeats) {
  let least = Infinity;
  let result;
  for (let i = 0; i < repeats; i++) {
    const start = process.cpuUsage();
    result = run();
    const { user, system } = process.cpuUsage(start);
    least = Math.min(least, (user + system) / 1e6);
  }
  return { seconds: least, result };
}

/** Runs a search that reports pairs, and sums them up so that any order of the same pairs gives the same text. */
export function digestOfPairs(search) {
  let count = 0;
  let sum = 0;
  search((a, b) => {
    count++;
    sum = (sum + Math.imul(a + 1, b + 0x9e3779b9)) | 0;
  });
  return { count, sum };
}

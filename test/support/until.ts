import { setTimeout as sleep } from 'node:timers/promises';

/** Waits for what another process does. `explain` says what there is instead, if it does not come. */
export async function until(holds: () => unknown, explain: () => string = () => String(holds)) {
  for (const deadline = Date.now() + 90_000; !holds(); await sleep(100)) {
    if (Date.now() > deadline) throw new Error(`Waited in vain: ${explain()}`);
  }
}

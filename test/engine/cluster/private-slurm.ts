// A Slurm of the tests' own. They never submit to one that the machine is a part of.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { ROOT } from '../../cli/run';

function obstacle() {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'];
  const isMissing = (program: string) => !folders.some((folder) => existsSync(join(folder, program)));
  const missing = ['munged', 'slurmctld', 'slurmd', 'sbatch'].filter(isMissing);
  if (missing.length > 0) return `there is no ${missing.join(', ')}`;
  return process.getuid?.() === 0 ? undefined : 'slurmd needs root';
}

/** Runs the tests beside a Slurm whose SLURM_CONF is put into `env`. A skip fails where REQUIRE_SLURM is 1. */
export function describeWithSlurm(env: Record<string, string>, tests: () => void) {
  const reason = obstacle();
  if (reason !== undefined && process.env.REQUIRE_SLURM === '1') throw new Error(`REQUIRE_SLURM is 1, but ${reason}.`);
  if (reason !== undefined) {
    process.stderr.write(`Skipped the tests on Slurm: ${reason}. See docs/cluster.md.\n`);
    return describe.skip('on Slurm', tests);
  }
  describe('on Slurm', () => {
    let stop: () => Promise<unknown>;
    beforeAll(async () => {
      // It lasts until its input ends, and so never outlives this process.
      const command = ['sh', '-c', 'echo "$SLURM_CONF"; cat'];
      const slurm = spawn(join(ROOT, 'scripts', 'with-slurm.sh'), command, { stdio: ['pipe', 'pipe', 'inherit'] });
      const exit = once(slurm, 'exit');
      stop = () => (slurm.stdin.end(), exit);
      const [said] = await Promise.race([once(slurm.stdout, 'data'), exit]);
      if (!String(said).includes('slurm.conf')) throw new Error('Slurm did not start.');
      env.SLURM_CONF = String(said).trim();
    });
    afterAll(() => stop());
    tests();
  });
}

// Loaded into array elements through NODE_OPTIONS. MISHAP names what befalls one as it puts its second result in place.
const fs = require('node:fs');
const { join } = require('node:path');

const { MISHAP, MISHAP_FOLDER, MISHAP_ALWAYS, SLURM_ARRAY_JOB_ID, SLURM_ARRAY_TASK_ID } = process.env;
const marker = join(MISHAP_FOLDER, 'struck');
const rename = fs.renameSync;

const MISHAPS = {
  killed: () => process.kill(process.pid, 'SIGKILL'),
  fails: () => {
    throw new Error('the disk is on fire');
  },
  /** Until the test lets it go on. */
  stalls: (draft, file) => {
    const never = new Int32Array(new SharedArrayBuffer(4));
    while (!fs.existsSync(join(MISHAP_FOLDER, 'go'))) Atomics.wait(never, 0, 0, 50);
    rename(draft, file);
  },
  /** The test may complete the file from the draft. */
  partial: (draft, file) => fs.writeFileSync(file, fs.readFileSync(draft).subarray(0, -9)),
};

let results = 0;
if (SLURM_ARRAY_TASK_ID === '0' && (MISHAP_ALWAYS || !fs.existsSync(marker))) {
  fs.renameSync = (draft, file) => {
    if (++results !== 2) return rename(draft, file);
    fs.writeFileSync(`${marker}.new`, JSON.stringify({ element: `${SLURM_ARRAY_JOB_ID}_0`, draft, file }));
    rename(`${marker}.new`, marker);
    return MISHAPS[MISHAP](draft, file);
  };
}

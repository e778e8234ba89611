// A folder with a stand-in, a script of our own, and a shell script in the place of KLayout.
import { spawn, spawnSync } from 'node:child_process';
import { chmodSync, existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { writeStandIn } from '../../../src/api/klayout/stand-in';
import type { Files } from '../../support/folder';
import { ENV, project } from '../run';

export const RULES = `
source($input, $topcell)
report('Rules', $report)
threads($thr) if $thr
input(1, 0).width(0.14).output('m1.1', 'Width < 0.14') unless $beol == 'false'
input(2, 0).output('via')
`;

/** Prints its arguments, one to a line, and the files that it finds. */
const ECHO = `#!/bin/sh\nprintf '%s\\n' real "$@" *.log *.lyrdb\nexit 7\n`;

export function bench(files: Files = {}, real = ECHO) {
  const folder = project({ 'rules.drc': RULES, 'real/klayout': real, ...files });
  const path = (name: string) => join(folder.cwd, name);
  chmodSync(path('real/klayout'), 0o755);
  const standIn = writeStandIn(path("it's bin"));
  const options = (folders: string[]) => ({
    cwd: folder.cwd,
    env: { ...ENV, PATH: [dirname(standIn), ...folders.map(path)].join(':'), KLAYOUT_CMD: standIn },
  });
  return {
    ...folder,
    path,
    has: (name: string) => existsSync(path(name)),
    /** Runs a command with nothing on PATH but the stand-in and the given folders. */
    shell: (command: string, folders = ['real']) =>
      spawnSync('/bin/sh', ['-c', command], { ...options(folders), encoding: 'utf8' }),
    launch: (...args: string[]) => spawn(standIn, args, options(['real'])),
  };
}

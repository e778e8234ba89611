import { dirname } from 'node:path';
import { writeStandIn } from '../../index';
import { print } from '../../support/files/stream';
import { printable } from '../../support/words';
import type { Command } from '../command';
import { ExitStatus } from '../session';

export const standInCommand: Command<object> = {
  name: 'stand-in',
  usage: 'DIR',
  summary: 'Write DIR/klayout, for flows that look for KLayout on PATH',
  words: [1, 1],
  flags: {},
  examples: ['~/.sweepdrc/bin && export PATH=~/.sweepdrc/bin:$PATH'],

  async run([folder]) {
    const path = writeStandIn(folder);
    await print(process.stdout, `Wrote ${printable(path)}. Put ${printable(dirname(path))} first on PATH.\n`);
    return ExitStatus.passed;
  },
};

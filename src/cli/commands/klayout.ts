import { CheckError, klayout } from '../../index';
import { print } from '../../support/files/stream';
import { printable } from '../../support/words';
import type { RawCommand } from '../command';

/** KLayout's status after any error. */
const FAILED = 1;

const HELP = `Usage: sweepdrc klayout -b -r SCRIPT [-rd NAME=VALUE]... [LAYOUT]

Run a DRC script as KLayout would, and write the files that it names.

Flags:
  -r SCRIPT       The script: a .drc or .lydrc file
  -rd NAME=VALUE  Set the script's variable $NAME; may be repeated
  -k FILE         Copy the script's output to this file
  -v              Print the version of KLayout that is stood in for
  -b, -z, -zz     Accepted, like KLayout's other flags for its editor

Example:
  sweepdrc klayout -b -r sky130A_mr.drc -rd input=chip.gds -rd report=chip.lyrdb -rd feol=true -rd beol=true

Exit status: 0 where the script ran to its end, WITH OR WITHOUT violations; N after its "exit N"; 1 after an error.
For a verdict, use "sweepdrc check LAYOUT --rules SCRIPT".
`;

export const klayoutCommand: RawCommand = {
  name: 'klayout',
  summary: "Run a DRC script with KLayout's command line",

  async runRaw(words, session) {
    session.failureStatus = FAILED;
    const standIn = words[0] === '--stand-in';
    const args = words.slice(standIn ? 1 : 0);
    if (!standIn && ['--help', '-h'].includes(args[0])) return print(process.stdout, HELP).then(() => 0);
    try {
      return await klayout({ args, standIn, signal: session.signal });
    } catch (error) {
      if (!(error instanceof CheckError) || session.signal.aborted) throw error;
      // Flows look for KLayout's word in their logs.
      await print(process.stderr, `ERROR: ${printable(error.message)}\n`);
      return FAILED;
    } finally {
      await Promise.all([print(process.stdout, ''), print(process.stderr, '')]);
    }
  },
};

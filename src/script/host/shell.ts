import { availableParallelism, cpus, freemem, hostname, totalmem } from 'node:os';

/** The release of KLayout whose meaning a script has here. Flows and scripts refuse to run with much older ones. */
export const KLAYOUT_VERSION = '0.30.5';

const kilobytes = (bytes: number): number => Math.round(bytes / 1024);
const ownKilobytes = (): number => kilobytes(process.memoryUsage.rss());

function freeTable(unit: string | undefined): string {
  const scaled = (bytes: number): number => Math.floor(bytes / 1024 ** 'bkmg'.indexOf(unit ?? 'k'));
  const row = (title: string, cells: unknown[]): string =>
    title.padEnd(8) + cells.map((cell) => String(cell).padStart(12)).join('');
  const amounts = [totalmem(), totalmem() - freemem(), freemem()].map(scaled);
  return `${row('', ['total', 'used', 'free'])}\n${row('Mem:', amounts)}`;
}

/** PID stands for our own process. */
const ANSWERS: [RegExp, (found: RegExpExecArray) => string | number][] = [
  [/^(nproc|getconf _NPROCESSORS_ONLN)$/, availableParallelism],
  [
    /^(nproc --all|sysctl -n hw\.(ncpu|logicalcpu)|grep -c ['"]?\^?processor['"]? \/proc\/cpuinfo)$/,
    () => cpus().length,
  ],
  [/^ps (-o rss= (-p )?PID|-p PID -o rss=)$/, ownKilobytes],
  [/^pmap PID \| tail -(n ?)?1$/, () => ` total ${String(ownKilobytes()).padStart(16)}K`],
  [/^free(?: -([bkmg]))?$/, (found) => freeTable(found[1])],
  [/^hostname$/, hostname],
  [/^pwd$/, () => process.cwd()],
  [/^klayout (-b |-zz )?-v$/, () => `KLayout ${KLAYOUT_VERSION}`],
];

/** What a shell would print for one of the few questions that scripts ask of it. No process is started. */
export function shellAnswer(command: string): string | undefined {
  const plain = command
    .replace(/\s*2>\s*(\/dev\/null|&1)/, '')
    .replace(new RegExp(`\\b${process.pid}\\b`), 'PID')
    .replace(/\s*\|\s*/g, ' | ')
    .replace(/\s+/g, ' ')
    .trim();
  for (const [question, answer] of ANSWERS) {
    const found = question.exec(plain);
    if (found) return `${answer(found)}\n`;
  }
  return undefined;
}

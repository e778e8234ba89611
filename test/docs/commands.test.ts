// Runs the commands of the README and the docs on small stand-ins for the files that they name.
import { spawnSync } from 'node:child_process';
import { ENV, layout, MAIN, project, wire } from '../cli/run';
import { blocksOf, PAGES } from './pages';

/** These need an installed PDK, a cluster, KLayout or another program, or they never end. */
const NOT_RUN = /--rules gf180|--cluster|^sweepdrc compare|make |librelane|python|zstdcat|--watch/;

const SCRIPT = `source($input) if $input
report("Rules", $report)
input(68, 20).width(0.14).output("m1.1") if $feol == "true"
`;
/** Enough layers for `init` to tell the process. */
const SKY130 = layout(...[64, 65, 66, 67, 68, 69].map((number, i) => wire(5 * i, 1, `${number}/20`)));
const IHP = layout(wire(0, 1, '8/0'));

const commands = new Set(
  PAGES.flatMap((page) => blocksOf(page, 'sh'))
    .flatMap((block) => block.replace(/\\\n\s*/g, '').split('\n'))
    .map((line) => line.replace(/\s+#.*/, ''))
    .filter((line) => line.startsWith('sweepdrc ') && !NOT_RUN.test(line)),
);

/** A layout's format is told by its content, so XML serves under any name. */
function folderFor(command: string) {
  const chip = command.includes('ihp-sg13g2') ? IHP : SKY130;
  const layouts = command.match(/[\w/]+\.(gds|oas)(\.br)?/g) ?? ['chip.gds'];
  const scripts = command.match(/\w+\.drc\b/g) ?? [];
  const folder = project({
    ...Object.fromEntries([...layouts.map((name) => [name, chip]), ...scripts.map((name) => [name, SCRIPT])]),
  });
  if (/^sweepdrc check($| --)/.test(command)) folder.write({ 'sweepdrc.json': { layouts, rules: 'sky130' } });
  if (command.includes('--since')) {
    folder.git('init', '-b', 'main');
    folder.git('update-ref', 'refs/remotes/origin/main', folder.commit());
  }
  const [earlier] = /\b(run|main)\.json/.exec(command) ?? [];
  if (earlier) folder.sweepdrc(`check chip.gds --rules sky130 --json ${earlier}`);
  return folder.cwd;
}

test.each([...commands])('%s', (command) => {
  const cwd = folderFor(command);
  const script = `node=$0 main=$1; sweepdrc() { "$node" "$main" "$@"; }; ${command}`;
  const env = { ...ENV, HOME: cwd, PDK_ROOT: cwd };
  const { status, stderr } = spawnSync('sh', ['-c', script, process.execPath, MAIN], { cwd, env, encoding: 'utf8' });
  // A lone wire is no whole die, so it breaks the rules on density.
  expect({ status, refusal: status === 2 && stderr }).toEqual({
    status: command.includes('--chip') ? 1 : 0,
    refusal: false,
  });
});

// Runs the built program as a user does.
import { execFileSync, spawn, spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Files, folderWith, writeFiles } from '../support/folder';

export const ROOT = join(__dirname, '..', '..');
export const MAIN = join(ROOT, 'dist', 'cli', 'main.js');

/** Without what a CI service, a git hook or the user's taste in colours has set. */
export const ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(GIT|FORCE_COLOR|NO_COLOR)/.test(name))),
  GIT_CONFIG_GLOBAL: '/dev/null',
};

export const DECK = {
  name: 'small',
  layers: { met1: '1/0', via: '2/0' },
  rules: [
    { id: 'm1.width', check: 'width', layer: 'met1', min: 0.14 },
    { id: 'm1.space', check: 'space', layer: 'met1', min: 0.14, description: 'Wires keep apart' },
    { id: 'via.inside', check: 'containment', layer: 'via', other: 'met1', severity: 'warning' },
  ],
};

export const wire = (x: number, width = 1, layer = '1/0') =>
  `<rect layer="${layer}" x1="${x}" y1="0" x2="${(x + width).toFixed(3)}" y2="5"/>`;
export const thinWire = (x: number) => wire(x, 0.1);
export const strayVia = (x: number) => wire(x, 1, '2/0');
export const cell = (name: string, ...content: string[]) => `<cell name="${name}">\n${content.join('\n')}\n</cell>`;
export const instance = (name: string, x: number) => `<instance cell="${name}" x="${x}"/>`;
export const layout = (...content: string[]) => `<layout>\n${content.join('\n')}\n</layout>\n`;

/** A folder with deck.json, clean.xml and faulty.xml, and ways to work in it. */
export function project(files: Files = {}, cwd = folderWith()) {
  writeFiles(cwd, {
    'deck.json': DECK,
    'clean.xml': layout(wire(0)),
    'faulty.xml': layout(wire(0), thinWire(5)),
    ...files,
  });
  const words = (args: string | string[]) => (Array.isArray(args) ? args : args.split(' ').filter(Boolean));
  const node = (args: string[], options: SpawnSyncOptions = {}) =>
    spawnSync(process.execPath, args, { cwd, ...options, env: { ...ENV, ...options.env }, encoding: 'utf8' });
  const sweepdrc = (args: string | string[], options?: SpawnSyncOptions) => node([MAIN, ...words(args)], options);
  const git = (...args: string[]) =>
    execFileSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args], {
      cwd,
      env: ENV,
      encoding: 'utf8',
      stdio: 'pipe',
    }).trim();
  return {
    cwd,
    node,
    sweepdrc,
    git,
    check: (args: string, options?: SpawnSyncOptions) => sweepdrc(`check --rules deck.json ${args}`, options),
    start: (args: string) => spawn(process.execPath, [MAIN, ...words(args)], { cwd, env: ENV }),
    read: (name: string) => readFileSync(join(cwd, name), 'utf8'),
    write: (more: Files) => writeFiles(cwd, more),
    /** Gives the commit's id. */
    commit(more: Files = {}) {
      writeFiles(cwd, more);
      git('add', '.');
      git('commit', '--allow-empty', '-m', 'Edit');
      return git('rev-parse', 'HEAD');
    },
  };
}

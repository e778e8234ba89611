import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Files } from '../support/folder';
import { until } from '../support/until';
import { DECK, layout, project, thinWire, wire } from './run';

const started: ChildProcess[] = [];
afterAll(() => started.forEach((child) => child.kill()));

function watching(files: Files, args: string) {
  const folder = project(files);
  const child = folder.start(`check chip.xml --rules deck.json --watch --json drc.json ${args}`);
  started.push(child);
  const seen = { stdout: '', stderr: '' };
  child.stdout.on('data', (text) => (seen.stdout += text));
  child.stderr.on('data', (text) => (seen.stderr += text));
  return {
    ...folder,
    errors: () => JSON.parse(folder.read('drc.json')).counts.errors,
    /** All that the next check prints. */
    async next() {
      await until(
        () => /Waiting for the next save/.test(seen.stderr) && /[✓✗]/.test(seen.stdout + seen.stderr),
        () => JSON.stringify(seen),
      );
      const text = seen.stdout + seen.stderr;
      seen.stdout = seen.stderr = '';
      return text;
    },
    async interrupt() {
      child.kill('SIGINT');
      return (await once(child, 'exit'))[0];
    },
  };
}

test.concurrent('each save of layout, deck or waivers is checked, and the reports follow', async () => {
  const files = { 'chip.xml': layout(wire(0), thinWire(5)), 'waivers.json': { version: 1, waivers: [] } };
  const { cwd, next, write, errors, interrupt } = watching(files, '--waivers waivers.json');
  expect(await next()).toContain('Failed: 1 error');

  // As editors save.
  write({ 'new.xml': layout(wire(0), thinWire(8), thinWire(9)) });
  renameSync(join(cwd, 'new.xml'), join(cwd, 'chip.xml'));
  expect(await next()).toMatch(/2 new, 1 fixed\n {2}\+ m1.width[^]*\(8, 0\)[^]* {2}- m1.width[^]*\(5, 0\)[^]*2 errors/);
  expect(errors()).toBe(2);

  write({ 'deck.json': { ...DECK, rules: [{ ...DECK.rules[0] }, { ...DECK.rules[1], min: 1 }] } });
  expect(await next()).toMatch(/1 new, 0 fixed\n {2}\+ m1.space/);

  write({ 'waivers.json': { version: 1, waivers: [{ rules: ['m1.*'], region: [7, -1, 10, 6], reason: 'Meant' }] } });
  expect(await next()).toMatch(/0 new, 0 fixed[^]*Passed/);
  expect(await interrupt()).toBe(0);
  expect(errors()).toBe(0);
});

test.concurrent('a half-written file is waited out, and one that stays broken is no pass', async () => {
  const { cwd, next, write, interrupt } = watching({ 'chip.xml': layout(wire(0)) }, '');
  expect(await next()).toContain('Passed');

  const whole = layout(wire(0), thinWire(5));
  write({ 'chip.xml': whole.slice(0, 70) });
  await sleep(700);
  write({ 'chip.xml': whole });
  expect(await next()).toMatch(/^Since the last check: 1 new, 0 fixed/);

  write({ 'deck.json': '{ "rules": [' });
  expect(await next()).toMatch(/^✗ Not checked: deck.json/);
  write({ 'deck.json': DECK });
  expect(await next()).toMatch(/0 new, 0 fixed[^]*Failed: 1 error/);

  write({ 'chip.xml': whole.slice(0, 70) });
  expect(await next()).toMatch(/^✗ Not checked: chip.xml/);
  expect(existsSync(join(cwd, 'drc.json'))).toBe(false);
  expect(await interrupt()).toBe(2);
});

import { join } from 'node:path';
import { project, ROOT } from '../cli/run';

const { node } = project();
const bench = (...args: string[]) => node([join(ROOT, 'bench', 'run.mjs'), ...args]);

test('runs only the section that is named, and finds the fault in the mesh', () => {
  const { status, stdout, stderr } = bench('mesh', '--scale', '0.0001');
  expect([status, stderr, stdout.match(/^## .*/gm)]).toEqual([0, '', ['## mesh']]);
});

test.each([
  [['meshes'], 'neither a layout file nor a section'],
  [[join(ROOT, 'layouts', 'rectangles.xml')], 'need a deck'],
  [['--scale', 'big'], 'a number above 0'],
])('refuses %j', (args, message) => {
  expect(bench(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

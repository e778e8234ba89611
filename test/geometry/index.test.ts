import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { buildSync } from 'esbuild';
import * as geometry from '../../src/geometry';

const ROOT = join(__dirname, '..', '..');

test('the library bundles for a browser and runs without Node', () => {
  const entryPoints = [join(ROOT, 'src', 'geometry', 'index.ts')];
  const { outputFiles } = buildSync({ entryPoints, bundle: true, platform: 'browser', globalName: 'g', write: false });
  const use = 'g.coveredArea(Int32Array.of(0, 0, 2, 2, 1, 1, 3, 3))';
  expect(runInNewContext(`${outputFiles[0].text}; ${use}`)).toBe(7);
});

test('the manual names every export', () => {
  const manual = readFileSync(join(ROOT, 'docs', 'geometry.md'), 'utf8');
  expect(Object.keys(geometry).filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});

import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { check, findSettings, init } from '../../src';
import { withSettings } from '../../src/api/job/settings';
import { cell, layout, project, wire } from '../cli/run';
import { folderWith } from '../support/folder';
import * as gds from '../support/gds';

describe('sweepdrc.json', () => {
  const folder = folderWith({
    'sweepdrc.json': {
      layouts: ['gds\\a.gds', { file: 'b.gds', top: 'B', libs: ['lib.gds'] }],
      allTops: true,
      rules: 'sky130',
      skip: 'm1.*',
      since: 'main',
      outputs: { html: 'out/drc.html', json: 'out/drc.json' },
    },
    '.git/HEAD': '',
    'deep/er/file': '',
    'other/.git/HEAD': '',
  });
  const at = (name: string) => join(folder, name);
  const config = at('sweepdrc.json');

  test('gives paths from its own folder', () => {
    expect(withSettings({ config })).toMatchObject({
      layout: [
        { file: at('gds/a.gds'), allTops: true },
        { file: at('b.gds'), top: 'B', allTops: undefined, libs: [at('lib.gds')] },
      ],
      rules: 'sky130',
      skip: ['m1.*'],
      outputs: { html: at('out/drc.html') },
    });
  });

  test('gives way to flags, and still knows a layout that is named', () => {
    const given = {
      layout: at('b.gds'),
      rules: 'x.json',
      baseline: 'old.json',
      skip: undefined,
      outputs: { json: '-' },
    };
    expect(withSettings({ config, ...given })).toMatchObject({
      layout: [{ file: at('b.gds'), top: 'B', libs: [at('lib.gds')] }],
      rules: 'x.json',
      since: undefined,
      skip: ['m1.*'],
      outputs: { json: '-', html: at('out/drc.html') },
    });
    expect(withSettings({ config, top: 'C' }).layout).toMatchObject([{ top: 'C', allTops: undefined }, { top: 'C' }]);
  });

  test('is found from below, but only within its repository', () => {
    expect(resolve(findSettings(at('deep/er')) ?? '')).toBe(config);
    expect(findSettings(at('other'))).toBeUndefined();
  });

  test('that is broken is refused with its line, and its reports are removed all the same', async () => {
    const settings = '{ "layouts": ["clean.xml"], "rules": "deck.json", "outputs": { "junit": "out/r.xml" }\n';
    const { cwd, write } = project({ 'sweepdrc.json': `${settings}}` });
    const run = () => check({ config: join(cwd, 'sweepdrc.json') });
    for (const [ending, message] of [
      [', "waiver": "w.json" }', /json:2:3: .*Did you mean "waivers"/],
      ['"chip"', /json:2:1/],
    ]) {
      write({ 'sweepdrc.json': `${settings}}` });
      expect((await run()).written).toEqual([join(cwd, 'out/r.xml')]);
      write({ 'sweepdrc.json': settings + ending });
      await expect(run()).rejects.toThrow(message);
      expect(existsSync(join(cwd, 'out/r.xml'))).toBe(false);
    }
  });
});

describe('init', () => {
  const drawnOn = (...layers: string[]) =>
    gds.library([gds.cell('TOP', ...layers.map((layer) => gds.box(layer, 0, 0, 9, 9)))]);

  test.each([
    ['sky130', ['64/20', '65/20', '66/20', '68/20', '69/20']],
    ['ihp-sg13g2', ['1/0', '5/0', '6/0', '8/0', '14/0', '19/0', '31/0']],
  ])('finds the layout and tells %s from its layers', async (rules, layers) => {
    const folder = folderWith({
      'gds/chip.gds': drawnOn(...layers),
      'node_modules/x.gds': '',
      'pom.xml': '<project/>',
    });
    expect(await init({ folder })).toMatchObject({ rules, layouts: [{ file: 'gds/chip.gds' }] });
  });

  test('does not guess wildly', async () => {
    await expect(init({ folder: folderWith({ 'a.gds': drawnOn('900/1') }) })).rejects.toThrow(/Add --rules/);
    await expect(init({ folder: folderWith() })).rejects.toThrow(/found no layout/);
  });

  test('checks all top cells of a library, and replaces nothing unasked', async () => {
    const { cwd: folder, read, write } = project({ 'lib.xml': layout(cell('A', wire(0)), cell('B', wire(0))) });
    const options = { folder, layouts: [join(folder, 'lib.xml')], rules: join(folder, 'deck.json') };
    await init(options);
    expect(JSON.parse(read('sweepdrc.json'))).toMatchObject({
      rules: 'deck.json',
      layouts: [{ file: 'lib.xml', allTops: true }],
    });
    await expect(init(options)).rejects.toThrow(/--force/);
    write({ 'sweepdrc-waivers.json': 'ours' });
    await init({ ...options, force: true });
    expect(read('sweepdrc-waivers.json')).toBe('ours');
  });
});

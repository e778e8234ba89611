import { symlinkSync, utimesSync } from 'node:fs';
import { join, relative } from 'node:path';
import { findPdk, installedPdks, pdkFolderOf, signOffOf } from '../../src/script/pdks';
import { folderWith } from '../support/folder';

const empty = (folder: string, ...names: string[]) =>
  Object.fromEntries(names.map((name) => [`${folder}/${name}`, '']));
const DRC = 'libs.tech/klayout/tech/drc';
const gf180 = (folder: string) =>
  empty(`${folder}/${DRC}`, 'gf180mcu.drc', 'rule_decks/density.drc', 'rule_decks/antenna.drc');
const sky130 = (parent: string) => empty(`${parent}/sky130A/libs.tech/klayout/drc`, 'sky130A_mr.drc');

function signOff(files: Record<string, string>, name: string, wanted = {}) {
  const root = folderWith(files);
  const { scripts, notes } = signOffOf(findPdk(name, { PDK_ROOT: root, HOME: root }), wanted);
  return { files: scripts.map(({ file }) => relative(root, file).replace(/.*drc\//, '')), scripts, notes };
}

describe('finding a PDK', () => {
  test('PDK_ROOT comes before ~/.ciel, and that before ~/.volare', () => {
    const HOME = folderWith({
      ...sky130('own'),
      ...sky130('.ciel'),
      ...sky130('.volare'),
      ...gf180('.volare/gf180mcuD'),
    });
    expect(findPdk('sky130A', { HOME, PDK_ROOT: join(HOME, 'own') }).folder).toBe(join(HOME, 'own/sky130A'));
    expect(installedPdks({ HOME }).map(({ folder }) => relative(HOME, folder))).toEqual([
      '.volare/gf180mcuD',
      '.ciel/sky130A',
    ]);
    expect(installedPdks({ HOME, PDK: 'sky130A' })[0].variant).toBe('sky130A');
  });

  test('the enabled version is taken, or else the latest download', () => {
    const versions = '.ciel/ciel/sky130/versions';
    const HOME = folderWith({ ...sky130(`${versions}/aaa`), ...sky130(`${versions}/bbb`) });
    utimesSync(join(HOME, versions, 'aaa'), 1000, 1000);
    expect(findPdk('sky130A', { HOME }).folder).toBe(join(HOME, versions, 'bbb/sky130A'));
    symlinkSync('ciel/sky130/versions/aaa/sky130A', join(HOME, '.ciel/sky130A'));
    expect(findPdk('sky130A', { HOME }).folder).toBe(join(HOME, '.ciel/sky130A'));
  });

  test('a variant is chosen by name or by PDK, and never replaced by another', () => {
    const HOME = folderWith({ ...gf180('.ciel/gf180mcuC'), ...gf180('.ciel/gf180mcuD') });
    expect(findPdk('gf180', { HOME }).variant).toBe('gf180mcuD');
    expect(findPdk('gf180', { HOME, PDK: 'gf180mcuC' }).variant).toBe('gf180mcuC');
    expect(findPdk('GF180MCUC', { HOME, PDK: 'gf180mcuD' }).variant).toBe('gf180mcuC');
    expect(() => findPdk('gf180', { HOME, PDK: 'gf180mcuA' })).toThrow(/gf180mcuA is not installed.*Clone https/);
    expect(() => findPdk('gf108', { HOME })).toThrow(/unknown PDK "gf108".*gf180/);
  });

  test("a script's PDK is the nearest folder above it with libs.tech", () => {
    const root = folderWith({ ...gf180('pdk'), 'other/a.drc': '' });
    expect(pdkFolderOf(join(root, 'pdk', DRC, 'gf180mcu.drc'))).toBe(join(root, 'pdk'));
    expect(pdkFolderOf(join(root, 'other/a.drc'))).toBeUndefined();
  });
});

describe('sign-off', () => {
  test('has all groups on, with the metal stack of the variant, and names what it leaves out', () => {
    const { scripts, notes } = signOff(gf180('gf180mcuA'), 'gf180');
    expect(scripts).toHaveLength(1);
    expect(scripts[0].variables).toMatchObject({ feol: 'true', beol: 'true', conn_drc: 'true', metal_level: '3LM' });
    expect(notes).toContain('Not checked: density rules (--chip adds them).');
    expect(notes).toContain('Not checked: antenna rules (--antenna adds them).');
  });

  test('--chip and --antenna add their scripts', () => {
    const { files, scripts, notes } = signOff(gf180('gf180mcuD'), 'gf180', { chip: true, antenna: true });
    expect(files).toEqual(['gf180mcu.drc', 'rule_decks/density.drc', 'rule_decks/antenna.drc']);
    expect(scripts[1].variables).toEqual({ metal_level: '5LM', metal_top: '11K' });
    expect(notes.join()).not.toMatch(/density|antenna/);
  });

  test('follows the release that is installed', () => {
    const files = empty(`gf180mcuD/${DRC}`, 'gf180mcu.drc', 'rule_framework.rb');
    const { scripts } = signOff(files, 'gf180', { antenna: true });
    expect(scripts.map(({ variables }) => variables.decks)).toEqual(['all,-antenna,-density', 'antenna']);
  });

  test("IHP's is its main and its maximal script", () => {
    const files = empty(`ihp-sg13g2/${DRC}`, 'ihp-sg13g2.drc', 'rule_decks/sg13g2_maximal.drc');
    expect(signOff(files, 'ihp-sg13g2').files).toEqual(['ihp-sg13g2.drc', 'rule_decks/sg13g2_maximal.drc']);
  });

  test('what has no script is refused', () => {
    expect(() => signOff(sky130('.'), 'sky130A', { antenna: true })).toThrow('no antenna script in sky130A');
    expect(() => signOff(sky130('.'), 'sky130A', { chip: true })).toThrow(/met_min_ca_density.lydrc: .* lacks/);
    expect(() => signOff(empty('gf180mcuD/libs.tech', 'x'), 'gf180')).toThrow(/gf180mcu.drc: .* lacks the script/);
  });
});

import { join } from 'node:path';
import { openQuery, query } from '../../src/api/query';
import { folderWith } from '../support/folder';

const rect = (layer: string, x1: number, y1: number, x2: number, y2: number) =>
  `<rect layer="${layer}" x1="${x1}" y1="${y1}" x2="${x2}" y2="${y2}"/>`;

// A transistor, with a wire from its source that passes under another wire.
const folder = folderWith({
  'deck.json': {
    layers: {
      diff: '1/0',
      poly: '2/0',
      cut: '3/0',
      met1: '4/0',
      via: '5/0',
      met2: '6/0',
      gate: { and: ['diff', 'poly'] },
      terminal: { not: ['diff', 'poly'] },
    },
    nets: {
      metal: { connect: [['met1', 'via', 'met2']], labels: { met1: '4/5', met2: '6/5' } },
      device: { connect: [['terminal', 'cut', 'met1']] },
    },
    rules: [{ id: 'width', check: 'width', layer: 'met1', min: 0.1 }],
  },
  'chip.xml': `<layout>
    <cell name="FET">${rect('diff', 0, 0, 5, 2)}${rect('poly', 2, -1, 3, 3)}${rect('cut', 0, 0, 1, 1)}
      ${rect('met1', 0, 0, 1, 4)}<label layer="4/5" text="S" x="1" y="1"/></cell>
    <cell name="TOP"><instance cell="FET" columns="2" dx="20"/>
      ${rect('met1', 1, 4, 9, 5)}${rect('met1', 1, 4, 9, 5)}${rect('via', 8, 4, 9, 5)}${rect('met2', 8, 4, 9, 9)}
      ${rect('met2', 4, 0, 5, 9)}<label layer="6/5" text="out" x="8.5" y="9"/><label layer="6/5" text="over" x="4.5" y="4.5"/>
    </cell></layout>`,
});
const files = { layout: join(folder, 'chip.xml'), rules: join(folder, 'deck.json') };

test('follows a net through corners, vias and cells, and lists the highest labels first', async () => {
  const { shapes, labels } = await query({ ...files, net: [0.5, 3] });
  expect(shapes?.map(({ layerName, cell }) => `${layerName} ${cell}`)).toEqual([
    'met1 FET',
    'met1 TOP',
    'met1 TOP',
    'via TOP',
    'met2 TOP',
  ]);
  expect(labels).toMatchObject([
    { text: 'out', layer: 'met2', cell: 'TOP' },
    { text: 'S', layer: 'met1', cell: 'FET' },
  ]);
});

test('starts on the top conductor unless a layer is named', async () => {
  const { ask } = await openQuery(files);
  expect(await ask({ net: [4.5, 4.5] })).toMatchObject({ count: 1, labels: [{ text: 'over' }] });
  expect(await ask({ net: [4.5, 4.5], layer: 'met1' })).toMatchObject({ count: 5, notes: [] });
  expect(await ask({ net: [15, 15] })).toMatchObject({ count: 0, labels: [] });
  await expect(ask({ net: [0, 0], layer: 'poly' })).rejects.toThrow('conductors: met1, via, met2');
});

describe('derived layers', () => {
  test('a net ends at the gate', async () => {
    const { shapes } = await query({ ...files, layer: 'cut', net: [20.5, 0.5] });
    expect(shapes?.map(({ bbox }) => bbox)).toEqual([
      [20, 0, 22, 2],
      [20, 0, 21, 1],
      [20, 0, 21, 4],
    ]);
  });

  test('answer as drawn ones do', async () => {
    const { ask } = await openQuery(files);
    const path = [{ cell: 'TOP' }, { cell: 'FET', x: 20 }];
    expect((await ask({ layer: 'gate', nearest: [19, 0] })).shapes).toMatchObject([
      { layer: 'gate', bbox: [22, 0, 23, 2], cell: 'FET', path, distance: 3 },
    ]);
    expect((await ask({ layer: 'gate', window: [0, 0, 3, 3], count: true })).count).toBe(1);
    expect((await query({ ...files, layer: 'gate', point: [22, 1] })).shapes).toMatchObject([{ cell: 'FET', path }]);
    expect((await ask({ layer: 'gate', join: 'terminal', by: 'touches' })).count).toBe(4);
  });
});

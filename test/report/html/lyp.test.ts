import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readLyp } from '../../../src/report/html/lyp';
import { renderHtml } from '../../../src/report/html/page';
import { folderWith } from '../../support/folder';
import { dataOf, sampleReport, sampleSource } from './sample';

const folder = folderWith();

function saved(content: string | Buffer): string {
  const file = join(folder, 'layers.lyp');
  writeFileSync(file, content);
  return file;
}

const LYP = `<layer-properties>
  <properties>
    <frame-color>#112233</frame-color><fill-color>#FFAABBCC</fill-color>
    <dither-pattern>C1</dither-pattern><source>1/0@1</source>
  </properties>
  <properties>
    <visible>false</visible><source>*/*@*</source>
    <group-members><fill-color/><dither-pattern>I1</dither-pattern><source>met2 2/0@1</source></group-members>
  </properties>
  <custom-dither-pattern><pattern><line>..</line></pattern><order>1</order></custom-dither-pattern>
  <custom-dither-pattern><pattern><line>*.</line><line>.*</line></pattern><order>2</order></custom-dither-pattern>
</layer-properties>`;

const STYLES = new Map([
  ['1/0', { fill: '#aabbcc', frame: '#112233', hatch: ['*.', '.*'], visible: true }],
  ['2/0', { name: 'met2', hatch: ['.'], visible: false }],
]);

test.each([
  ['plain', LYP],
  ['in tabs', `<layer-properties-tabs>${LYP}<layer-properties/></layer-properties-tabs>`],
  ['UTF-16 with CRLF', Buffer.from(`\ufeff${LYP.replaceAll('\n', '\r\n')}`, 'utf16le')],
])('reads colours, hatches and groups: %s', (_, content) => {
  expect(readLyp(saved(content))).toEqual(STYLES);
});

test('goes before the deck, whose colour stays where it has none', async () => {
  const { layers } = dataOf(renderHtml(sampleReport(), await sampleSource(), { lyp: saved(LYP) }));
  expect(layers.map(({ fill, visible }) => [fill, visible])).toEqual([
    ['#aabbcc', true],
    ['#00c000', false],
  ]);
});

test("is found in the rules' PDK, names the layers, and costs no report if it is damaged", async () => {
  const tech = join(folder, 'pdk/libs.tech/klayout/tech');
  mkdirSync(join(tech, 'drc'), { recursive: true });
  writeFileSync(join(tech, 'broken.lyp'), '<layer-properties>');
  writeFileSync(join(tech, 'other.lyp'), LYP.replace('1/0@1', '9/0@1').replace('met2', 'other'));
  writeFileSync(join(tech, 'process.lyp'), LYP.replace('<source>1/0', '<name>met1.drawing - 1/0</name><source>1/0'));
  const deck = { name: 'main', file: join(tech, 'drc/main.drc'), digest: '0' };
  const layers = ['1/0', '2/0'].map((layer) => ({ layer, name: layer }));
  const page = renderHtml(sampleReport({ deck, layers }), await sampleSource());
  expect(dataOf(page).layers).toMatchObject([{ name: 'met1.drawing', fill: '#aabbcc' }, { name: 'met2' }]);
  expect(page).toContain('broken.lyp could not be read');
});

test('a file for another process is noted on the page', async () => {
  const page = renderHtml(sampleReport(), await sampleSource(), { lyp: saved('<layer-properties/>') });
  expect(page).toContain('layers.lyp names none of these layers.');
});

test.each([
  ['<layer-properties>\n<properties>\n</layer-properties>', /layers\.lyp:3: this is not well-formed XML/],
  ['', /not well-formed XML/],
  ['<technology/>', /has no <layer-properties>/],
])('refuses %j', (content, message) => {
  expect(() => readLyp(saved(content))).toThrow(message);
});

test('refuses a missing file', () => {
  expect(() => readLyp(join(folder, 'none.lyp'))).toThrow(/none\.lyp: there is no such file/);
});

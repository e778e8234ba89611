import { MAX_XML_ELEMENTS, MAX_XML_TAG_LENGTH } from '../../src/layout/limits';
import { read, readShapes, shapesOf, topOf } from './reading';

const RECT = '<rect layer="1/0" x1="0" y1="0" x2="0.14" y2="1"/>';
const layoutOf = (body: string, attributes = '') => `<layout${attributes}>\n${body}\n</layout>`;

test('a plain list of shapes is the top cell, and each shape knows its name and line', async () => {
  const polygon = '<polygon layer="1/0" points="0,0 1,0 0,1" name="a &amp; &#233;"/>';
  const layout = await read(layoutOf(`${polygon}\n<!-- <rect/> -->\n${RECT}`));
  expect(shapesOf(layout)).toEqual(['0 0 140 1000', '0,0 1000,0 0,1000']);
  expect(topOf(layout).name).toBe('TOP');
  expect(topOf(layout).shapes.get('1/0').notes).toEqual([
    { file: 'chip', line: 4 },
    { file: 'chip', line: 2, name: 'a & é' },
  ]);
});

test("an instance is mirrored, turned and moved, and steps along its parent's axes", async () => {
  const instance = '<instance cell="A" x="1" y="2" rotate="90" mirror="true" columns="2" rows="2" dx="5" dy="-0.5"/>';
  expect(await readShapes(layoutOf(`${instance}<cell name="A">${RECT}</cell>`))).toEqual([
    '1000 1500 2000 1640',
    '1000 2000 2000 2140',
    '6000 1500 7000 1640',
    '6000 2000 7000 2140',
  ]);
});

test('paths and labels', async () => {
  const path = '<path layer="1/0" width="0.2" ends="square" points="0,0 1,0"/>';
  const layout = await read(layoutOf(`${path}<label layer="1/5" text="clk" x="1" y="0"/>`));
  expect(shapesOf(layout)).toEqual(['-100 -100 1100 100']);
  expect(topOf(layout).labels.get('1/5')).toEqual([{ text: 'clk', x: 1000, y: 0 }]);
});

test('loose elements are the top cell even beside a cell named TOP and a cell that is not placed', async () => {
  const layout = await read(layoutOf(`<cell name="TOP">${RECT}</cell><cell name="SPARE"/><instance cell="TOP"/>`));
  expect(topOf(layout).name).toBe('TOP$1');
  expect(layout.warnings).toEqual([expect.stringMatching(/placed nowhere.*"SPARE"/)]);
});

test('an array without a step gives a warning', async () => {
  const layout = await read(layoutOf(`<cell name="A">${RECT}</cell><instance cell="A" columns="2"/>`));
  expect(layout.warnings).toEqual([expect.stringMatching(/line 2 has no dx/)]);
});

describe('layer names', () => {
  const layerNames = new Map([['met1', '1/0']]);
  const on = (layer: string) => layoutOf(RECT.replace('1/0', layer));

  test.each(['met1', 'MET1', '01 / 0'])('%s is layer 1/0', async (layer) => {
    expect(await readShapes(on(layer), { layerNames })).toEqual(['0 0 140 1000']);
  });

  test('one that the deck lacks is refused, since its shapes would go unchecked', async () => {
    await expect(read(on('metl'), { layerNames })).rejects.toThrow(/chip:2: .*"metl".*Did you mean "met1"/);
  });

  test('without a deck a name stands for itself', async () => {
    expect(topOf(await read(on('met1'))).layersInFile).toEqual(['met1']);
  });
});

const named = layoutOf(RECT.replace('/>', ' name="µ"/>'));
test.each([
  ['a byte-order mark and CRLF', `\ufeff${named.replaceAll('\n', '\r\n')}`],
  ['UTF-16', Buffer.from(`\ufeff${named}`, 'utf16le')],
  ['big-endian UTF-16 without a mark', Buffer.from(named, 'utf16le').swap16()],
  ['a declared code page', Buffer.from(`<?xml version="1.0" encoding="windows-1252"?>${named}`, 'latin1')],
  ['a garbled declaration', `<?xml version="1.0" encoding="U\x1bTF"?>${named}`],
  ['space before the declaration', `  <?xml version="1.0"?>${named}`],
  ['any letter case', named.replace('<layout', '<Layout').replace('rect layer', 'RECT Layer').replace('x1', 'X1')],
  ['a namespace', named.replace('<layout', '<layout xmlns="urn:a" xmlns:l="urn:b"').replace('rect', 'l:rect')],
  ['corners in the other order', named.replace('x1', 'x3').replace('x2', 'x1').replace('x3', 'x2')],
  ['units', named.replace('0.14', '140nm').replace('y2="1"', "y2=' 1 µm '")],
  ['the noise of floating point', named.replace('0.14', '0.14000000000000001').replace('y2="1"', 'y2="1e0"')],
  ['an entity', `<!DOCTYPE layout [<!ENTITY w "0.14">]>${named.replace('0.14', '&w;')}`],
  ['a version and a unit', named.replace('<layout', '<layout version="1.0" dbu="1nm"')],
])('%s makes no difference', async (_, content) => {
  const { boxes, notes } = topOf(await read(content)).shapes.get('1/0');
  expect([[...boxes], notes]).toEqual([[0, 0, 140, 1000], [{ file: 'chip', line: 2, name: 'µ' }]]);
});

test('points may be spaced freely and carry units', async () => {
  const polygon = '<polygon layer="1/0" points=" 0, 0\n\t1 um ,0; 0,500nm "/>';
  expect(await readShapes(layoutOf(polygon))).toEqual(['0,0 1000,0 0,500']);
});

test.each([
  [RECT.replace('0.14', '0,14'), /"0,14" has a decimal comma/],
  [RECT.replace('0.14', '0.1405'), /"0.1405" in "x2" is off the database unit of 0.001/],
  [RECT.replace('0.14', '3e6'), /32 bits/],
  [RECT.replace('0.14', ''), /needs a value for "x2"/],
  [RECT.replace('layer', 'layr'), /no attribute "layr". Did you mean "layer"/],
  [RECT.replace('y1', 'X1'), /"x1" twice/],
  [RECT.replace('rect', 'rectangle'), /Did you mean "rect"/],
  [RECT.replace('/>', `>${RECT}</rect>`), /cannot hold other elements/],
  [RECT + RECT.slice(1), /the text "rect layer/],
  ['<polygon layer="1/0" points="0,0 0,5,0 0,1"/>', /"0,5,0".*decimal comma/],
  ['<polygon layer="1/0" points="0,0 1,1"/>', /at least 3 points/],
  ['<path layer="1/0" width="0.003" points="0,0 1,0"/>', /width="0.003".*off the database unit/],
  ['<instance cell="A" rotate="22,5"/>', /decimal comma/],
  ['<instance cell="A" columns="0"/>', /columns="0"/],
  ['<instance cell="A" mirror="x"/>', /"true" or "false"/],
  ['<instance cell="A"/>', /"A" is placed in "TOP" but not defined/],
  ['<cell name="A"><cell name="B"/></cell>', /stands in another/],
])('%s is refused with its line', async (body, cause) => {
  await expect(read(layoutOf(body))).rejects.toThrow(new RegExp(`^chip:2: .*${cause.source}`));
});

const withEntities = (entities: string, name: string) => `<!DOCTYPE layout [${entities}]>${named.replace('µ', name)}`;
test.each([
  ['a later version', layoutOf(RECT, ' version="2"'), /version="2" is not known/],
  ['another root', '<svg/>', /not a <layout>/],
  ['a missing end', `<layout>${RECT}`, /cut short/],
  ['an element after the end', `<layout/>${RECT}`, /after the end/],
  ['deep nesting', layoutOf('<a>'.repeat(100) + '</a>'.repeat(100)), /limit on nesting/],
  ['too many elements', '<a>'.repeat(MAX_XML_ELEMENTS + 1), /limit of 2,000,000 elements/],
  ['too long an element', named.replace('µ', 'x'.repeat(MAX_XML_TAG_LENGTH)), /characters in one element/],
  ['entities that multiply', withEntities(`<!ENTITY a "${'x'.repeat(5000)}">`, '&a;'.repeat(5000)), /limit/],
  ['an external entity', withEntities('<!ENTITY a SYSTEM "other.xml">', '&a;'), /External entities/],
  ['control characters, which are spelt out', '<layout a\x1b="1"/>', /a\\u001b/],
])('%s is refused', async (_, content, cause) => {
  await expect(read(content)).rejects.toThrow(cause);
});

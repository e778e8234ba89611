import { loadDeck } from '../../src/deck/load';
import { LAYERS, refusalOf, withRule } from './support';

const DECK = `{
  "layers": {
    "met1": "68/20",
    "wide": { "size": "met1", "by": 0.1 }
  },
  "rules": [
    { "id": "a", "check": "width", "layer": "met1", "min": 0.14 },
    { "id": "b", "check": "space", "layer": "wide",
      "min": 0.2, "severity": "warning" }
  ]
}`;

test.each([
  ['"rules"', '"rule"', 6, 'unknown key "rule" in a deck. Did you mean "rules"?'],
  ['"min": 0.2', '"mni": 0.2', 9, 'unknown key "mni" in the check "space". Did you mean "min"?'],
  ['"check": "space"', '"chek": "space"', 8, 'Did you mean "check"?'],
  ['"space"', '"spaec"', 8, 'unknown check "spaec". Did you mean "space"?'],
  ['"warning"', '"warnign"', 9, 'Did you mean "warning"?'],
  ['"layer": "wide"', '"layer": "wid"', 8, 'unknown layer "wid". Did you mean "wide"?'],
  ['"size": "met1"', '"size": "Met1"', 4, 'unknown layer "Met1". Did you mean "met1"?'],
  ['"size"', '"sise"', 4, 'Did you mean "size"?'],
  ['"68/20"', '"68:20"', 3, 'a number pair such as "68/20"'],
  ['"68/20"', '68', 3, 'must be a layer'],
  ['"68/20"', '"wide"', 4, 'the layers form a cycle: met1 → wide → met1.'],
  ['"id": "b"', '"id": "a"', 8, 'the rule id "a" is repeated; the first is at deck.json:7.'],
  ['"wide": {', '"met1": {', 4, 'the key "met1" is repeated'],
  [', "min": 0.14', '', 7, 'the check "width" needs "min".'],
  [', "by": 0.1', '', 4, 'the operation "size" needs "by".'],
  ['0.14', '-0.14', 7, '"min" must be more than 0, not -0.14.'],
  ['0.14', '0', 7, '"min" must be more than 0'],
  ['0.14', '0,14', 7, 'decimal comma'],
  ['0.14', '"0,14um"', 7, '"0,14um" has a decimal comma. Write "0.14um"'],
  ['0.14', '"14 mil"', 7, '"14 mil" is not a length'],
  ['0.14', 'null', 7, 'must be a length'],
  ['0.14', '"${least}"', 7, 'unknown value "least"'],
  ['"layers"', '"version": 2, "layers"', 2, 'Update sweepdrc.'],
  ['"layers"', '"colors": { "met": "#112233" }, "layers"', 2, 'unknown layer "met". Did you mean "met1"?'],
  ['"layers"', '"colors": { "met1": "red" }, "layers"', 2, 'must be a colour'],
  ['"layers"', '"extends": "sky103", "layers"', 2, 'Did you mean "sky130"?'],
  ['"layers"', '"include": ["more.json"], "layers"', 2, 'more.json does not exist'],
])('%s written as %s is refused at line %d', (right, wrong, line, message) => {
  const refusal = refusalOf(DECK.replace(right, () => wrong));
  expect(refusal).toMatch(new RegExp(`^deck\\.json:${line}:\\d+: `));
  expect(refusal).toContain(message);
});

const forbid = (layer: unknown) => ({ check: 'forbidden', layer });
const EDGES = { edges: 'met1' };
const PAIRS = { pairs: 'space', layer: 'met1', below: 1 };

test.each([
  [forbid({}), 'names no operation'],
  [forbid({ and: ['met1'] }), 'at least 2 entries'],
  [forbid({ inside: ['met1', 'met2', 'via'] }), 'at most 2 entries'],
  [forbid({ and: ['met1', 'met2'], or: ['met1', 'met2'] }), 'unknown key "or" in the operation "and"'],
  [forbid({ and: ['met1', EDGES] }), 'holds edges, but polygons are needed here'],
  [forbid({ or: [EDGES, 'met1'] }), 'holds polygons, but edges are needed here'],
  [forbid(PAIRS), 'holds edge pairs'],
  [forbid({ edges: PAIRS, side: 'first' }), '"side" is for pairs between two layers'],
  [forbid({ polygons: { ...PAIRS, other: 'met2' } }), 'take no "other"'],
  [forbid({ polygons: { ...PAIRS, pairs: 'separation' } }), 'need "other"'],
  [forbid({ extend: EDGES, ends: 1 }), 'needs "inward" or "outward"'],
  [forbid({ select: 'met1' }), 'either "where" or "unless"'],
  [forbid({ select: 'met1', where: { length: 1 } }), 'polygons have no "length"'],
  [forbid({ select: EDGES, where: { area: 1 } }), 'edges have no "area"'],
  [forbid({ select: EDGES, where: { angle: 135 } }), 'from 0 to 90'],
  [forbid({ select: 'met1', where: { area: { min: 2, max: 1 } } }), 'nothing is at least 2 µm² and at most 1 µm²'],
  [forbid({ select: 'met1', where: { area: { above: 1, max: 1 } } }), 'nothing is'],
  [forbid({ inCells: { holes: 'met1' }, named: 'a' }), 'needs a drawn layer'],
  [{ check: 'overlap', layer: { holes: 'met1' } }, 'needs a drawn layer'],
  [{ check: 'area', layer: 'met1', min: '5nm' }, 'is not an area'],
  [{ check: 'angle', layer: 'met1', multipleOf: 30 }, 'must be 45 or 90, not 30'],
  [{ check: 'edgeLength', layer: 'met1' }, 'needs "min", "max" or both'],
  [{ check: 'space', layer: EDGES, min: 1, widerThan: 2 }, '"widerThan" needs polygons'],
  [{ check: 'space', layer: 'met1', min: 1, net: 'same' }, 'the deck has no "nets"'],
  [{ check: 'density', layer: 'met1', min: 30, window: 10, step: 20 }, 'leaves the area between windows unchecked'],
  [{ check: 'density', layer: 'met1', min: 30, step: 20 }, '"step" needs "window"'],
  [{ check: 'density', layer: 'met1', min: 130 }, 'must be <= 100'],
])('a rule that could not work is refused: %j', (rule, message) => {
  expect(refusalOf(withRule(rule))).toMatch(/^deck\.json:1:\d+: /);
  expect(refusalOf(withRule(rule))).toContain(message);
});

const NETS = { nets: { wiring: { connect: [['met1', 'via']] } } };

test.each([
  [{ check: 'space', layer: 'met2', min: 1, net: 'same' }, 'met2 is no conductor of the nets "wiring"'],
  [{ check: 'space', layer: 'met1', min: 1, net: 'same', nets: 'wirign' }, 'Did you mean "wiring"?'],
  [{ check: 'space', layer: 'met1', min: 1, nets: 'wiring' }, '"nets" needs "net"'],
  [{ check: 'antenna', layer: 'via', other: 'met1', max: 5 }, 'must follow another layer'],
  [{ check: 'antenna', layer: 'met1', other: 'via', max: 5, measure: 'sidewall' }, 'needs the "thickness" of via'],
  [{ check: 'antenna', layer: 'met1', other: 'via', max: 5, diode: { layer: 'met1' } }, '"diode" needs'],
  [{ check: 'antenna', layer: 'met1', other: 'via', max: 5, exempt: 'met2' }, 'met2 is no conductor'],
])('a rule about nets that could not work is refused: %j', (rule, message) => {
  expect(refusalOf(withRule(rule, NETS))).toContain(message);
});

test('a fault in a layer that no rule uses is found', () => {
  const deck = withRule(forbid('met1'), { layers: { ...LAYERS, spare: { holes: 'met' } } });
  expect(refusalOf(deck)).toContain('unknown layer "met"');
});

test.each(['constructor', '__proto__', 'toString'])('%s is no layer and no value', (name) => {
  expect(refusalOf(withRule(forbid(name)))).toContain(`unknown layer "${name}"`);
  expect(refusalOf(withRule(forbid(`\${${name}}`)))).toContain(`unknown value "${name}"`);
});

test.each([
  [{ layers: LAYERS }, 'the deck has no rules'],
  [[], 'a deck is an object'],
  ['', 'the file is empty'],
])('%j would check nothing', (deck, message) => {
  expect(refusalOf(deck)).toContain(message);
});

test('a deck that is not there gets the nearest bundled name, or all of them', () => {
  expect(() => loadDeck('sky-130')).toThrow('Did you mean "sky130"?');
  expect(() => loadDeck('gf180mcu')).toThrow(/The bundled decks are: .*sky130/);
});

describe('limits', () => {
  const chain = (length: number, link: (next: string) => unknown) =>
    Object.fromEntries(Array.from({ length }, (_, i) => [`n${i}`, link(`n${i + 1}`)]));

  test('a very long chain of layers', () => {
    const layers = { ...chain(5000, (next) => next), n5000: '1/0' };
    expect(refusalOf({ ...withRule(forbid('n0')), layers })).toContain('more than 500 steps');
  });

  test('values that double each other', () => {
    const values = { ...chain(40, (next) => `\${${next}}\${${next}}`), n40: 'x' };
    expect(refusalOf(withRule({ ...forbid('met1'), description: '${n0}' }, { values }))).toContain('over 10000');
  });
});

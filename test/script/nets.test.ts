import { markersOf, runScript } from './run-script';

const box = (x1: number, y1: number, x2: number, y2: number) =>
  `polygon: (${x1},${y1};${x1},${y2};${x2},${y2};${x2},${y1})`;

/** Three wires of a, the first two bridged by b. Each has a gate of c, and the third has two. */
const layout = {
  '1/0': [
    [0, 0, 1, 10],
    [2, 0, 3, 10],
    [4, 0, 5, 10],
  ],
  '2/0': [[0, 9, 3, 10]],
  '3/0': [
    [0, 0, 1, 1],
    [2, 0, 3, 2],
    [4, 0, 5, 1],
    [4, 2, 5, 6],
  ],
};
const [FIRST, SECOND, THIRD] = [0, 2, 4].map((x) => box(x, 0, x + 1, 10));

describe('results', () => {
  const linked = 'connect(c, a); connect(a, b);';
  const cases: Record<string, [string, string[]]> = {
    'a gap on one net': [`${linked} a.nets.space(1.5, props_eq).polygons`, [box(1, 0, 2, 10)]],
    'a gap between nets': [`${linked} a.nets.space(1.5, props_ne).polygons`, [box(3, 0, 4, 10)]],
    'a wire is shielded only by those that count': [
      `${linked} a.nets.space(3.5, props_ne).polygons`,
      [box(1, 0, 4, 10), box(3, 0, 4, 10)],
    ],
    'a global net': [`${linked} connect_global(c, "G"); a.nets.space(1.5, props_ne)`, []],
    'a boolean between nets': [`${linked} a.nets.sized(1.5).and(b.nets, props_ne)`, [box(2.5, 9, 3, 10)]],
    'an antenna before the bridge is made': ['connect(c, a); antenna_check(c, a, 7)', [FIRST]],
    'an antenna after it': [`${linked} antenna_check(c, a, 6)`, [FIRST, SECOND]],
    'a ratio at its limit': ['connect(c, a); antenna_check(c, a, 10)', []],
    'a side wall': ['connect(c, a); antenna_check(c, perimeter_only(a, 0.5), 2.1)', [FIRST, SECOND, THIRD]],
    'a diode that protects': [`${linked} antenna_check(c, a, 1, b)`, [THIRD]],
    'a diode that is too small': [`${linked} antenna_check(c, a, 3, [b, 1.2])`, [FIRST, SECOND]],
    'a formula on nets': [
      `${linked} evaluate_nets(c, { "m" => a }, "var r = area(m) / area; skip(r > most)", { "most" => 2 })`,
      [box(4, 0, 5, 1), box(4, 2, 5, 6)],
    ],
    'ratios that add up over the stages': [
      `connect(c, a); low = evaluate_nets(c, { "m" => a }, "put('low', area(m) / area)"); connect(a, b)
       all = (low + evaluate_nets(c, { "m" => b }, "put(2, area(m) / area)")).merged_props
       all.evaluate("put('sum', low + value(2))", {}, true).selected_if("sum == 6 && value('low') == 5")`,
      [box(2, 0, 3, 2)],
    ],
    'a formula on polygons': ['c.selected_if(scales("shape.area > 1 && shape.bbox.height < 3"))', [box(2, 0, 3, 2)]],
  };
  let markers: Record<string, string[]>;

  beforeAll(async () => {
    const names = Object.keys(cases);
    const codes = names.map((name, i) => [`r${i}`, `clear_connections; ${cases[name][0]}`]);
    const found = await markersOf(Object.fromEntries(codes), layout);
    markers = Object.fromEntries(names.map((name, i) => [name, found[`r${i}`]]));
  });

  test.each(Object.keys(cases))('%s', (name) => expect(markers[name]).toEqual(cases[name][1].toSorted()));
});

test("formulas calculate as KLayout's do", async () => {
  const truths = [
    '7 / 2 == 3.5',
    'seven / two == 3',
    '-7.5 % 2 == -1',
    '0.1 + 0.2 == 0.3',
    '1 + 2 * 3 == 7',
    '!(true || false && false)',
    '(0 || 3) == 0',
    'nil < 0 && nil + 1 == 1',
    "'a' + 1 == 'a1'",
    '(false ? 1 : nil ? 2 : 3) == 3',
    'var x = 1; x = x + .5; max(0, x, 1e0) == 1.5;',
    'pow(2, 3) == sqrt(64) && round(-2.5) == -2',
  ];
  const codes = truths.map((text, i) => [`r${i}`, `b.selected_if("${text}", { "seven" => 7, "two" => 2 })`]);
  const markers = await markersOf(Object.fromEntries(codes), layout);
  expect(truths.filter((_, i) => markers[`r${i}`].length !== 1)).toEqual([]);
});

test('probes tell nets apart, across layers', async () => {
  const { stdout } = await runScript(
    `a, b = input(1), input(2); connect(a, b); netlist
     places = [[a, 0, 0], [a, 4500, 10], [a, 1500, 0], [b, 1500, 9500], [a, 3001, 0]]
     nets = places.map { |layer, x, y| l2n_data.probe_net(layer.data, RBA::Point.new(x, y)) }
     puts nets.map { |net| net && nets.index { _1&.cluster_id == net.cluster_id } }.inspect`,
    layout,
  );
  expect(stdout).toBe('[0, 1, nil, 0, 0]\n');
});

test.each([
  ['a.nets("VDD")', "Choosing nets in 'nets'"],
  ['a.nets.sized(1.0).width(1.0)', 'on a layer with properties'],
  ['a.space(1.0, props_ne)', "does not come from 'nets'"],
  ['connect_implicit("VDD")', "'connect_implicit'"],
  ['evaluate_nets(a, {}, "skip(net.name == 1)")', "'net.name'"],
  ['evaluate_nets(a, {}, "put(1, 1 / (area - area))").output("x")', 'divides by zero'],
])('%s ends the run', async (code, words) => {
  await expect(runScript(`a = input(1); connect(a, input(2)); ${code}`, layout)).rejects.toThrow(words);
});

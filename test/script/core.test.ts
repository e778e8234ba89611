import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runKlayoutScript } from '../../src/api/script/run-klayout';
import { readLayout } from '../../src/layout/read';
import { UnsupportedError } from '../../src/script/host';
import { folderWith } from '../support/folder';
import * as gds from '../support/gds';
import { markersOf, runScript } from './run-script';

// prettier-ignore
const DRAWING = { '1/0': [[0, 0, 2, 1], [1, 0, 3, 1]], '2/0': [[5, 5, 6, 7]], '2/4': [[8, 0, 9, 1]], '4/0': [['VDD', 10, 10]] };
const boxAt = (x1, y1, x2, y2) => `polygon: (${x1},${y1};${x1},${y2};${x2},${y2};${x2},${y1})`;
const NESTED = gds.library([
  gds.cell('LEAF', gds.box('1/0', 0, 0, 1000, 1000), gds.path('2/0', [[5, 5]], 100, 2)),
  gds.cell(
    'TOP',
    gds.box('1/0', 0, 5000, 1000, 6000),
    gds.array('LEAF', 0, 0, { columns: 2, rows: 1, dx: 2000, dy: 0 }),
  ),
]);

describe('sources', () => {
  test('layers are chosen by numbers, ranges and windows', async () => {
    const expressions = {
      drawn: 'a',
      range: 'polygons("2/*")',
      list: 'polygons("2/1-9;7")',
      texts: 'input(4, 0)',
      edges: 'edges(2)',
      extent: 'extent',
      clip: 'source.clip(0.5, 0.5, 4.0, 4.0).polygons(1)',
      touching: 'source.touching(3.0, 0.0, 4.0, 4.0).polygons(1)',
      overlapping: 'source.overlapping(3.0, 0.0, 4.0, 4.0).polygons(1)',
      transformed: 'source.global_transform(magnify(2), rotate(90), shift(1.0, 0.0)).polygons(2)',
    };
    expect(await markersOf(expressions, DRAWING)).toEqual({
      drawn: [boxAt(0, 0, 2, 1), boxAt(1, 0, 3, 1)],
      range: [boxAt(5, 5, 6, 7), boxAt(8, 0, 9, 1)],
      list: [boxAt(8, 0, 9, 1)],
      texts: ["label: ('VDD',r0 10,10)"],
      edges: ['edge: (5,5;5,7)', 'edge: (5,7;6,7)', 'edge: (6,5;5,5)', 'edge: (6,7;6,5)'],
      extent: [boxAt(0, 0, 10, 10)],
      clip: [boxAt(0.5, 0.5, 3, 1)],
      touching: [boxAt(1, 0, 3, 1)],
      overlapping: [],
      transformed: [boxAt(-13, 10, -9, 12)],
    });
  });

  test('cells are chosen, and a second layout with a coarser unit is scaled', async () => {
    const other = gds.library([gds.cell('OTHER', gds.box('1/0', 0, 0, 100, 200))], 0.01);
    const code = `source.select("-L*").input(1).output("own"); source.select("-", "+{LEAF,X}").input(1).output("leaves")
      source.cell("LEAF").input(1).output("cell"); extent("LE[A-C]F").output("boxes")
      (layout("#{$folder}/other").input(1) - input(1)).output("second")`;
    expect((await runScript(code, NESTED, { other })).markers).toEqual({
      own: [boxAt(0, 5, 1, 6)],
      leaves: [boxAt(0, 0, 1, 1), boxAt(2, 0, 3, 1)],
      cell: [boxAt(0, 0, 1, 1)],
      boxes: [boxAt(-0.045, -0.045, 1, 1), boxAt(1.955, -0.045, 3, 1)],
      second: [boxAt(0, 1, 1, 2)],
    });
  });

  test('cells show their paths, placements and shapes', async () => {
    const code = `ly = source.layout
      ly.cell("LEAF").shapes(ly.layer(2, 0)).each { |shape| puts shape, shape.dbbox }
      source.cell_obj.each_inst { |inst| puts [inst.cell.name, inst.size, inst.a].join(" ") }
      source.cell_obj.begin_shapes_rec(ly.layer(1, 0)).each { |it| puts it.shape.box.transformed(it.trans) }`;
    expect((await runScript(code, NESTED)).stdout.split('\n')).toEqual([
      'path (5,5) w=100 bx=50 ex=50 r=false',
      '(-0.045,-0.045;0.055,0.055)',
      'LEAF 2 2000,0',
      '(0,5000;1000,6000)',
      '(0,0;1000,1000)',
      '(2000,0;3000,1000)',
      '',
    ]);
  });
});

describe('questions', () => {
  test('numbers are right when printed, formatted, summed, compared or made into text', async () => {
    const code = `a = input(1); total = 0; total += a.count; total += a.merged.count
      puts "total #{total}"
      puts("area %.1f" % [a.area])
      text = "#{a.perimeter}"
      puts [text == "8.0", 2 == a.count, 1 < a.count, Integer === a.count && 2.eql?(a.count), a.is_empty?, a.bbox, 7 / a.count].join(" ")
      case a.merged.count when 1 then puts "one" end
      a.output("a", "found #{total}")`;
    const { stdout, report } = await runScript(code, DRAWING);
    expect(stdout).toBe('total 3\narea 3.0\ntrue true true true false (0,0;3,1) 3\none\n');
    expect(report).toContain('<description>found 3</description>');
  });

  test('a log file gets its numbers, in the order of writing', async () => {
    const code = `logger = Logger.new("#{$folder}/log"); logger.formatter = proc { |*, text| "#{text}\\n" }
      logger.info("#{input(1).merged.count} polygons")
      logger.info("done")`;
    const { folder } = await runScript(code, DRAWING);
    expect(readFileSync(join(folder, 'log'), 'utf8')).toMatch(/\n1 polygons\ndone\n$/);
  });

  test('blocks and operators see merged polygons, and what they make becomes a layer', async () => {
    const expressions = {
      select: '(a + b).select { |polygon| polygon.area > 2.5 }',
      points: '(a + b.moved(-5.0, -4.5)).select { |x| x.num_points == 3 || x.num_points > 4 }',
      counting: 'n = 0; (a + b).select { |x| x.num_points == 4 && (n += 1) > 2 }',
      raw: 'a.raw.select { |polygon| polygon.bbox.left > 0 }',
      collect: 'b.collect_to_edge_pairs { |polygon| RBA::DEdgePair.new(*polygon.each_edge.first(2), true) }',
      insert: 'polygon_layer.insert(box(0, 0, 1, 1), path([p(0, 3), p(2, 3)], 2))',
      operator:
        'DRC::DRCLayer.new(self, a.data.processed(Class.new(RBA::PolygonOperator) { def process(x) = [x.moved(0, 1000)] }.new))',
    };
    expect(await markersOf(expressions, DRAWING)).toEqual({
      select: [boxAt(0, 0, 3, 1)],
      points: ['polygon: (0,0;0,2.5;1,2.5;1,1;3,1;3,0)'],
      counting: [],
      raw: [boxAt(1, 0, 3, 1)],
      collect: ['edge-pair: (5,5;5,7)|(5,7;6,7)'],
      insert: [boxAt(0, 0, 1, 1), boxAt(0, 2, 2, 4)],
      operator: [boxAt(0, 1, 3, 2)],
    });
  });
});

describe('results', () => {
  test('the report has the elements in the order that flows rely on, and is written after exit', async () => {
    const code = `input(2).output(["m1", "a.µ"], "<wide> & more")
      channel = new_report("Own", "#{$folder}/own.lyrdb")
      item = channel.rdb.create_item(channel.cell, channel.rdb.create_category("density"))
      item.add_value(box(0, 0, 1, 1)); item.add_value("it's low")
      exit 3`;
    const { status, report, folder } = await runScript(code, DRAWING);
    expect(status).toBe(3);
    const children = [...report.matchAll(/^ <([\w-]+)/gm)].map(([, name]) => name).join(' ');
    expect(children).toBe('description original-file generator top-cell tags categories cells items');
    expect(report).toMatch(/<item>\s*<tags\/>\s*<category>m1\.'a\.\\302\\265'<\/category>\s*<cell>TOP</);
    expect(report).toContain('&lt;wide&gt; &amp; more');
    expect(readFileSync(join(folder, 'own.lyrdb'), 'utf8')).toMatch(/box: \(0,0;1,1\)<.*text: 'it\\'s low'</s);
  });

  test('a target gets its layers', async () => {
    const code =
      'target("#{$folder}/out.oas"); input(2).output(7, 1); input(4).output("9/0"); input(1).merged.output("NAMED")';
    const { cells } = await readLayout(join((await runScript(code, DRAWING)).folder, 'out.oas'));
    expect([...cells[0].shapes].map(([layer, { boxes }]) => [layer, ...boxes])).toEqual([
      ['7/1', 5000, 5000, 6000, 7000],
      ['10/0', 0, 0, 3000, 1000],
    ]);
    expect(cells[0].labels.get('9/0')).toEqual([{ text: 'VDD', x: 10000, y: 10000 }]);
  });

  test('after an error no report is left, not even that of an earlier run', async () => {
    const folder = folderWith({
      'old.lyrdb': '<report-database></report-database>',
      'rules.drc': 'report("", "#{$folder}/old.lyrdb", "TOP")\nraise "stop"',
    });
    const run = runKlayoutScript({ file: join(folder, 'rules.drc'), variables: { folder }, onOutput: () => {} });
    await expect(run).rejects.toThrow(/rules\.drc:2: stop/);
    expect(existsSync(join(folder, 'old.lyrdb'))).toBe(false);
  });

  test('nor is it left where the layout cannot be read', async () => {
    const folder = folderWith({
      old: '<report-database>',
      broken: 'no layout',
      'rules.drc': 'source($in)\nreport("", $out)',
    });
    const variables = { in: join(folder, 'broken'), out: join(folder, 'old') };
    await expect(runKlayoutScript({ file: join(folder, 'rules.drc'), variables, onOutput: () => {} })).rejects.toThrow(
      /broken/,
    );
    expect(existsSync(variables.out)).toBe(false);
  });

  test.each([
    ['input(1).fill', /rules\.drc:2: .*'fill'/],
    ['RBA::TilingProcessor.new', /rules\.drc:2: .*RBA::TilingProcessor/],
    ['euclidian.no_such_method', /rules\.drc:2: .*'no_such_method'/],
    ['box(0, 0, 1, 1).no_such_method', /rules\.drc:2: .*'no_such_method'/],
  ])('%s is refused, though the script rescues', async (code, message) => {
    const error = await runScript(`begin\n${code}\nrescue Exception\nend`, DRAWING).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(UnsupportedError);
    expect(error.message).toMatch(message);
  });
});

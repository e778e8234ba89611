import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { evaluateScript } from '../../../src/api/rulebook/evaluate';
import { EngineAnswers } from '../../../src/api/script/answers';
import { readLayout } from '../../../src/layout/read';
import { fileVariablesOf } from '../../../src/script/variables';
import { folderWith } from '../../support/folder';

const LAYOUT = '<layout><cell name="CHIP"><rect layer="68/20" x1="0" y1="0" x2="2" y2="1"/></cell></layout>';

async function evaluate(script: string, withLayout = true) {
  const folder = folderWith({ 'pdk/rules.drc': script, 'chip.xml': LAYOUT, 'secret.xml': LAYOUT });
  const file = join(folder, 'chip.xml');
  const source = withLayout ? { file, layout: await readLayout(file), top: 0 } : undefined;
  const job = {
    file: join(folder, 'pdk/rules.drc'),
    variables: { folder },
    answersFor: (sources) => new EngineAnswers(sources, { threads: 1, servesLog: false }),
  };
  return { ...(await evaluateScript({ ...job, subject: source })), folder, source };
}

const RULES = `raise "no input" unless $gds
source($gds, $cell)
report("Rules", "#{$folder}/report.lyrdb")
met1 = polygons(68, 20)
log("#{met1.merged.count} polygons")
met1.sized(0.1).output("m1.1", "First words")
met1.output("m1.1", "Metal")
met1.output(["m1", "2"])`;

test.each([true, false])('categories become rules, with a layout: %p', async (withLayout) => {
  const { plan, questions, status, folder, layout, source } = await evaluate(RULES, withLayout);
  expect(plan.rules).toMatchObject([
    { id: 'm1.1', check: 'output', description: 'Metal', layerName: 'met1', outputs: [{ line: 6 }, { line: 7 }] },
    { id: 'm1.2', outputs: [{ file: join(folder, 'pdk/rules.drc'), line: 8 }] },
  ]);
  expect(plan.layers.map(({ name, node }) => [name, plan.nodes[node]])).toEqual([
    ['met1', { op: 'drawn', inputs: [], layer: '68/20' }],
  ]);
  expect({ questions, status }).toEqual({ questions: 0, status: 0 });
  expect(readdirSync(folder).sort()).toEqual(['chip.xml', 'pdk', 'secret.xml']);
  if (source) expect(layout).toBe(source.layout);
});

test('a file that the script names as its source stands for the layout, and its own items count', async () => {
  const { plan, questions, status } = await evaluate(`source("elsewhere.gds"); r = report("Density")
    r.rdb.create_item(r.cell, r.rdb.create_category("low")).add_value(box(0, 0, 1, 1)) if input(68, 20).area == 2
    exit 4`);
  expect({ questions, status }).toEqual({ questions: 1, status: 4 });
  expect(plan.rules.map(({ id, layer }) => [id, plan.nodes[layer].op])).toEqual([['low', 'givenShapes']]);
});

test('without a report, layers that are output are the rules', async () => {
  expect((await evaluate('input(68, 20).output(100, 5)')).plan.rules.map(({ id }) => id)).toEqual(['100/5']);
});

test("a layout outside the script's folders is not read", async () => {
  await expect(evaluate('layout("#{$folder}/secret.xml")')).rejects.toThrow(
    /rules\.drc:1: .*tried to read .*secret\.xml/,
  );
});

test.each([
  [
    '# source($no)\nsource($in, $top) if $in\nreport("a, b", $out) if $out',
    { layout: 'in', topCell: 'top', report: 'out' },
  ],
  ['a = source $a\nb = source $b\nreport("#{$a}")', { layout: 'a' }],
  ['report("Rules", $out, $cell)', { report: 'out' }],
  ['ly.read($file)', { layout: 'file' }],
])('the variables of %j are found', (text, names) => {
  expect(fileVariablesOf(text)).toEqual(names);
});

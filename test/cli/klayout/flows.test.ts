// The calls that each flow makes, and what it reads of their results. docs/flows/ describes them.
import { XMLParser } from 'fast-xml-parser';
import { cell, layout, thinWire, wire } from '../run';
import { bench, RULES } from './bench';

const FILES = { 'chip.xml': layout(cell('chip', wire(0), thinWire(5), thinWire(9))) };
const HANDED_OVER = { status: 7, stdout: expect.stringMatching(/^real\n/) };

type Node = Record<string, Node[]>;
const nameOf = (node: Node) => Object.keys(node)[0];
const childrenOf = (node: Node) => node[nameOf(node)];
const rootOf = (xml: string): Node[] => childrenOf(new XMLParser({ preserveOrder: true }).parse(xml).at(-1));
/** The foundries' drivers take the eighth child of the root, and the second of each item. */
const rulesByPosition = (xml: string) =>
  childrenOf(rootOf(xml)[7]).map((item) => String(childrenOf(childrenOf(item)[1])[0]['#text']).replaceAll("'", ''));

describe('LibreLane', () => {
  test('DRC, density and antenna steps', () => {
    const { shell, read } = bench(FILES);
    const result = shell(
      'klayout -b -zz -r "$PWD/rules.drc" -rd input="$PWD/chip.xml" -rd topcell=chip -rd report="$PWD/drc.klayout.lyrdb" ' +
        '-rd feol=true -rd beol=true -rd floating_metal=false -rd offgrid=true -rd seal=true -rd threads=2',
    );
    expect(result).toMatchObject({ status: 0, stderr: expect.stringMatching(/^sweepdrc \S+ stands in for KLayout/) });
    const report = read('drc.klayout.lyrdb');
    expect([...report.matchAll(/<category>\s*<name>(.*?)</g)].map(([, name]) => name)).toEqual(['m1.1', 'via']);
    expect(rulesByPosition(report)).toEqual(['m1.1', 'm1.1']);
  });

  test('the XOR step reads its figure from a line of the output', () => {
    const xor = `
      exit 64 unless defined?(RBA)
      found = source($a).input(1, 0) ^ source($b).input(1, 0)
      report('XOR', $rdb_out)
      found.output('1/0') unless $ignore.split(';').include?('1/0')
      puts "%OL_METRIC_I design__xor_difference__count #{found.data.size}"`;
    const result = bench({ 'xor.drc': xor }).shell(
      'klayout -b -r xor.drc -rd a=clean.xml -rd b=faulty.xml -rd jobs=1 -rd rdb_out=xor.xml -rd ignore= -rd tilesize=',
    );
    expect(result).toMatchObject({ status: 0, stdout: '%OL_METRIC_I design__xor_difference__count 1\n' });
  });

  test.each([
    '-b -zz -r chip.lvs -rd input=chip.xml -rd schematic=chip.cdl',
    '-b -zz -r full.lylvs -rd input=chip.xml',
    '-zz -nc -n sg13g2 -r sealring.py -rd width=100.0',
    '-b -zz -r fill.rb -rd input=chip.xml -rd output=filled.gds',
  ])('%s stays with KLayout', (args) => expect(bench().shell(`klayout ${args}`)).toMatchObject(HANDED_OVER));
});

describe("OpenROAD's flow", () => {
  test('make drc asks for the version, runs a .lydrc, and counts the lines with a value', () => {
    const text = RULES.replace('$input', '$in_gds').replace('$report', '$report_file').replace('<', '&lt;');
    const macro = `<klayout-macro><interpreter>dsl</interpreter><dsl-interpreter-name>drc-dsl-xml</dsl-interpreter-name><text>${text}</text></klayout-macro>`;
    const { shell, read } = bench({ ...FILES, 'rules.lydrc': macro });
    const result = shell(
      '"$KLAYOUT_CMD" -v && "$KLAYOUT_CMD" -zz -rd in_gds=chip.xml -rd report_file=6_drc.lyrdb -r rules.lydrc',
    );
    expect(result).toMatchObject({ status: 0, stdout: expect.stringMatching(/^KLayout 0\.30\.\d+\n$/) });
    expect(read('6_drc.lyrdb').match(/^.*<value>.*$/gm)).toHaveLength(2);
  });

  test.each([
    '-zz -rd design_name=chip -rd in_def=6_final.def -r def2stream.py',
    '-z -rd in_drc=5_route_drc.rpt -rm convertDrc.py',
    '-nn klayout.lyt 6_final.gds',
  ])('%s stays with KLayout', (args) => expect(bench().shell(`klayout ${args}`)).toMatchObject(HANDED_OVER));
});

test("Tiny Tapeout's precheck runs one group at a time, and takes any status but 0 for a failure", () => {
  const { shell, read } = bench({ ...FILES, 'zeroarea.rb.drc': `${RULES}exit input(1, 0).width(0.14).count` });
  const run = (script: string) =>
    shell(
      `klayout -b -r ${script} -rd beol=true -rd input=chip.xml -rd thr=1 -rd report=drc.xml -rd report_file=drc.xml`,
    );
  expect([run('rules.drc').status, run('zeroarea.rb.drc').status]).toEqual([0, 2]);
  expect(rulesByPosition(read('drc.xml'))).toHaveLength(2);
});

describe("the foundries' run_drc.py", () => {
  test('takes the version from the last word of the output', () => {
    expect(bench().shell('klayout -b -v', [])).toMatchObject({ status: 0, stdout: 'KLayout 0.30.5\n', stderr: '' });
  });

  test("GF180's runs a script that it has put together, and reads the report by position", () => {
    const { shell, read } = bench({
      ...FILES,
      'run/main.drc': '# %include layers_def.drc',
      'run/layers_def.drc': RULES,
    });
    const switches = '-rd thr=2 -rd metal_level=5LM -rd topcell=chip -rd input=chip.xml -rd table_name=main';
    expect(shell(`klayout -b -r run/main.drc ${switches} -rd report=run/main.lyrdb`).status).toBe(0);
    const names = 'description original-file generator top-cell tags categories cells items';
    expect(rootOf(read('run/main.lyrdb')).map(nameOf).join(' ')).toBe(names);
    expect(rulesByPosition(read('run/main.lyrdb'))).toEqual(['m1.1', 'm1.1']);
  });

  test("IHP's passes a list of tables, a file of rule values and a log", () => {
    const code = `${RULES}Logger.new($log).info("#{$tables.split} #{JSON.parse(File.read($drc_json))['w']}")`;
    const { shell, read } = bench({ ...FILES, 'ihp.drc': code, 'values.json': { w: 0.14 } });
    const switches = `-rd drc_json='values.json' -rd input='chip.xml' -rd report='a.lyrdb' -rd log='a.log'`;
    expect(shell(`klayout -b -r 'ihp.drc' ${switches} -rd tables="activ cont"`).status).toBe(0);
    expect(read('a.log')).toContain('["activ", "cont"] 0.14');
    expect(rulesByPosition(read('a.lyrdb'))).toHaveLength(2);
  });
});

import { project } from './run';

const SCRIPT = 'source($input); report("r", $report); input(1, 0).width(0.2).output("w")';

test.each(['faulty.xml', 'rules.drc'])('a script does not write its report over %s', (input) => {
  const { sweepdrc, read } = project({ 'rules.drc': SCRIPT });
  const before = read(input);
  const { status, stderr } = sweepdrc(`klayout -b -r rules.drc -rd input=faulty.xml -rd report=${input}`);
  expect([status, read(input)]).toEqual([1, before]);
  expect(stderr).toContain('would overwrite the input');
});

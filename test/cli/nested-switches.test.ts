import { project } from './run';

test('init sets a switch that the script reads only once another is on, so that check accepts its settings', () => {
  const folder = project({
    'rules.drc': `source($input)
report("Rules", $report)
metal = input(1, 0)
if $beol == "true"
  metal.space(0.14).output("space")
  metal.width(0.14).output("width") if $narrow == "true"
end
`,
  });
  folder.sweepdrc('init faulty.xml --rules rules.drc');
  expect(JSON.parse(folder.read('sweepdrc.json')).define).toEqual({ beol: 'true', narrow: 'true' });
  expect(folder.sweepdrc('check').status).toBe(1);
});

import { spawnSync } from 'node:child_process';
import { XMLValidator } from 'fast-xml-parser';
import { folderWith } from '../../support/folder';
import { many, render, reportOf } from '../made-up';
import { sample } from './sample';

const hasKlayout = spawnSync('klayout', ['-v']).status === 0;

const LIST_ITEMS = `
db = RBA::ReportDatabase.new
db.load("markers.lyrdb")
db.each_item do |item|
  shape = item.each_value.first
  size = shape.is_polygon? ? shape.polygon.area : shape.is_edge_pair? ? shape.edge_pair.bbox.width.round(3) : shape.edge.length.round(3)
  puts [db.category_by_id(item.category_id).path[0, 12], shape.to_s[/^[a-z-]+/], size, item.tags_str].join(" ")
end`;

test('it is XML with an item for each violation that stands, and for no other', async () => {
  const text = await render('lyrdb', sample());
  expect(XMLValidator.validate(text)).toBe(true);
  expect(text.match(/<category>'m1.space'<\/category>/g)).toHaveLength(1);
  expect(text.match(/<item>/g)).toHaveLength(4);
  expect(text).toContain('<value>edge-pair: (1,1;1,0)/(1.1,0;1.1,1)</value>');
  expect(text).toMatch(/<description>.*A cell is missing/);
});

test('a cap is stated in the category', async () => {
  const text = await render('lyrdb', reportOf(many(5)), { maxListed: 2 });
  expect(text.match(/<item>/g)).toHaveLength(2);
  expect(text).toMatch(/<name>m1.space<\/name>.*holds 2 of 5 violations/);
});

test('no cap makes a broken rule read as clean', async () => {
  const text = await render('lyrdb', reportOf([...many(5), { rule: 'm1.width' }]), { maxListed: 0 });
  expect(text.match(/(?<=<category>')[^']*/g)?.sort()).toEqual(['m1.space', 'm1.width']);
});

test('the elements stand where flows look for them', async () => {
  const text = await render('lyrdb', sample());
  const children = 'description original-file generator top-cell tags categories cells items';
  expect(text.match(/(?<=^ <)[a-z-]+/gm)?.join(' ')).toBe(children);
  expect(text).toMatch(/<item><tags>[a-z]*<\/tags><category>/);
});

(hasKlayout ? test : test.skip)('KLayout reads the same categories, shapes and tags', async () => {
  const cwd = folderWith({ 'markers.lyrdb': await render('lyrdb', sample()), 'list.rb': LIST_ITEMS });
  const { stdout, stderr } = spawnSync('klayout', ['-b', '-r', 'list.rb'], { cwd, encoding: 'utf8' });
  expect(stderr).toBe('');
  expect(stdout.trimEnd().split('\n')).toEqual([
    "'m1.space' edge-pair 0.1 new",
    "'m1.advice' edge 0.0 new,warning",
    expect.stringMatching(/^'<b>.* polygon 80.0 new$/),
    expect.stringMatching(/^'<b>.* edge 1.414 new$/),
  ]);
});

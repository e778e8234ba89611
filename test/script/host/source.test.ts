import { inputVariables } from '../../../src/script/host/source/variables';
import { run } from './run';

const macro = (text: string, language = 'drc') =>
  `<?xml version="1.0"?>\n<klayout-macro>\n<interpreter>dsl</interpreter>\n` +
  `<dsl-interpreter-name>${language}-dsl-xml</dsl-interpreter-name>\n<text>${text}</text>\n</klayout-macro>\n`;

test('included files share local variables, and know their own names and lines', async () => {
  const { printed, error } = await run({
    'main.drc': '\ufeffn = 1\r\nif n == 1\r\n  # %include "sub dir/a.drc"\r\nend\r\nputs __LINE__, n\r\nfail_here',
    'sub dir/a.drc': '\ufeff# %include b.drc\nputs __FILE__, __LINE__, __dir__\n',
    'sub dir/b.drc': Buffer.from(
      '# 1 \xb5m\nn += 1\nputs caller(0, 1)[0][/.*:\\d+/], caller_locations(0, 1)[0].lineno\ndef fail_here = raise("no")',
      'latin1',
    ),
  });
  expect(printed).toBe('sub dir/b.drc:3\n3\nsub dir/a.drc\n2\nsub dir\n5\n2\n');
  expect(error).toBe('ScriptError sub dir/b.drc:4: no');
});

test('lines may end in CR alone', async () => {
  expect((await run('# Title\rputs __LINE__\r')).printed).toBe('2\n');
});

test('a .lydrc is read with its entities, and errors name the line of the file', async () => {
  const { printed, error } = await run({ 'a.lydrc': macro('puts(1 &lt; 2 &amp;&amp; "&#181;")\n\nraise "late"') });
  expect([printed, error]).toEqual(['µ\n', 'ScriptError a.lydrc:7: late']);
});

test.each([
  [{ 'a.drc': '\n# %include b.drc' }, 'CheckError a.drc:2: the included file b.drc does not exist.'],
  [{ 'a.drc': '# %include b.drc', 'b.drc': '# %include a.drc' }, 'CheckError b.drc:1: a.drc includes itself.'],
  [{ 'a.drc': '# %include $(1+1).drc' }, /^UnsupportedError a.drc:1: of the expressions in an %include/],
  [{ 'a.drc': '# %include b.drc', 'b.drc': '\nx = (1 +\n))' }, /^ScriptError b.drc:3: syntax error: /],
  [{ 'a.drc': Buffer.from('puts 1', 'utf16le') }, /a.drc: this is no script in UTF-8 text/],
  [{ 'a.lydrc': macro('a < b') }, /a.lydrc:5: this is not XML/],
  [{ 'a.lydrc': macro('', 'lvs') }, /a.lydrc: this macro is no DRC script: its language is "lvs"/],
])('a script that cannot be read is one message: %#', async (files, message) => {
  expect((await run(files)).error).toMatch(message);
});

test('the result names the variables that were given in vain or not given, and all files', async () => {
  const { result, root } = await run(
    {
      'main.drc': 'puts $given if defined? $switch\n# $typo\nrequire_relative "more"\neval("$" + "made")\n$stdout.sync',
      'more.rb': '$inner ||= 1',
    },
    () => ({ variables: { given: '1', typo: '1' } }),
  );
  expect(result).toMatchObject({
    unreadVariables: ['root', 'typo'],
    unsetVariables: ['switch', 'inner', 'made'],
    files: [`${root}/main.drc`, `${root}/more.rb`],
  });
});

test.each([
  ['$own = 0\nputs $own', []],
  ['$a = $a || 1', ['a']],
  ['$a = 1 unless ready\nputs $a', ['a']],
  ['if ready\n  $a = 1\nend\nputs $a', ['a']],
  ['puts $a == 1, $b =~ /x/, { $c => "#$d" }', ['a', 'b', 'c', 'd']],
  ['=begin\n$a\n=end\n  # $b', []],
])('the inputs of %j are %j', (text, names) => expect(inputVariables(text)).toEqual(names));

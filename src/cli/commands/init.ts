import { init, type InitOptions } from '../../index';
import { print } from '../../support/files/stream';
import { joinBlocks, paragraph } from '../../support/terminal-text';
import { type Command, SHARED, text, toggle } from '../command';
import { RULE_FLAGS, ruleOptionsOf } from '../rule-flags';
import { ExitStatus } from '../session';
import { styleOf } from '../terminal';

interface Values extends Pick<InitOptions, 'rules' | 'top' | 'allTops' | 'force' | 'scriptDefaults'> {
  define?: string[];
  lib?: string[];
}

export const initCommand: Command<Values> = {
  name: 'init',
  usage: '[LAYOUT...]',
  summary: 'Write sweepdrc.json, so that a bare "sweepdrc check" does the job',
  words: [0, Infinity],
  flags: {
    Flags: {
      rules: text(
        'RULES',
        "A script, a PDK or a deck (default: the installed PDK of the layouts' process, or its bundled deck)",
      ),
      define: RULE_FLAGS.define,
      'script-defaults': RULE_FLAGS['script-defaults'],
      top: SHARED.top,
      'all-tops': SHARED.allTops,
      lib: SHARED.lib,
      force: toggle('Replace a sweepdrc.json that is there'),
    },
  },
  examples: ['', 'gds/chip.gds --rules sky130'],

  async run(layouts, { lib: libs, define, ...values }) {
    const result = await init({ ...values, layouts, libs, define: ruleOptionsOf({ define }).define });
    const style = styleOf(process.stdout);
    const text = joinBlocks([
      [
        ...paragraph(`Wrote ${result.written.join(' and ')}.`, style),
        ...paragraph(result.rules, style, '  Rules   '),
        ...result.layouts.flatMap(({ file, allTops }) =>
          paragraph(allTops ? `${file}, all top cells` : file, style, '  Layout  '),
        ),
      ],
      result.notes.flatMap((note) => paragraph(note, style)),
      paragraph(
        `Now run "sweepdrc check". It writes its reports to ${result.reportsFolder}/, which belongs in .gitignore.`,
        style,
      ),
    ]);
    await print(process.stdout, text);
    return ExitStatus.passed;
  },
};

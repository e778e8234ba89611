import { init, type InitOptions } from '../../index';
import { print } from '../../support/stream';
import { joinBlocks, paragraph } from '../../support/terminal-text';
import { type Command, SHARED, text, toggle } from '../command';
import { ExitStatus } from '../session';
import { styleOf } from '../terminal';

interface Values extends Pick<InitOptions, 'rules' | 'top' | 'allTops' | 'force'> {
  lib?: string[];
}

export const initCommand: Command<Values> = {
  name: 'init',
  usage: '[LAYOUT...]',
  summary: 'Write sweepdrc.json, so that a bare "sweepdrc check" does the job',
  words: [0, Infinity],
  flags: {
    Flags: {
      rules: text('DECK', "The deck (default: the bundled one that knows the layouts' layers)"),
      top: SHARED.top,
      'all-tops': SHARED.allTops,
      lib: SHARED.lib,
      force: toggle('Replace a sweepdrc.json that is there'),
    },
  },
  examples: ['', 'gds/chip.gds --rules sky130'],

  async run(layouts, { rules, top, allTops, lib: libs, force }) {
    const result = await init({ layouts, rules, top, allTops, libs, force });
    const style = styleOf(process.stdout);
    const text = joinBlocks([
      [
        ...paragraph(`Wrote ${result.written.join(' and ')}.`, style),
        ...paragraph(result.rules, style, '  Deck    '),
        ...result.layouts.flatMap(({ file, allTops }) =>
          paragraph(allTops ? `${file}, all top cells` : file, style, '  Layout  '),
        ),
      ],
      paragraph(
        `Now run "sweepdrc check". It writes its reports to ${result.reportsFolder}/, which belongs in .gitignore.`,
        style,
      ),
    ]);
    await print(process.stdout, text);
    return ExitStatus.passed;
  },
};

import { discardReports, report } from '../../index';
import { type Command, SHARED, text } from '../command';
import { ExitStatus } from '../session';
import { OUTPUT_FLAGS, outputsOf, type OutputValues, requireShow, showResult } from '../show-result';

interface Values extends OutputValues {
  layout?: string;
  lib?: string[];
}

export const reportCommand: Command<Values> = {
  name: 'report',
  usage: 'RUN.json',
  summary: 'Show a stored JSON report, or write it in other formats',
  words: [1, 1],
  flags: {
    ...OUTPUT_FLAGS,
    Layout: { layout: text('FILE', 'The layout that was checked, to draw on the HTML page'), lib: SHARED.lib },
  },
  examples: ['run.json --markdown - --sarif drc.sarif', 'run.json --html drc.html --layout chip.gds'],

  begin(values, session) {
    // Not the JSON file: where the arguments are wrong, it may be the one that was meant to be read.
    session.onFailure(() => void discardReports({ outputs: { ...outputsOf(values), json: undefined } }));
  },

  async run([file], values, session) {
    requireShow(values);
    const { layout, lib: libs, maxListed, lyp } = values;
    const options = { report: file, layout, libs, maxListed, lyp, outputs: outputsOf(values) };
    await showResult(await session.observe(({ signal }) => report({ ...options, signal })), values, session);
    return ExitStatus.passed;
  },
};

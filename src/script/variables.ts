/** The global variables from which a script takes the names of its layout, its top cell and its report. */
export interface FileVariables {
  layout?: string;
  topCell?: string;
  report?: string;
}

const SOURCE = /(?<![\w.])(?:source|layout)[ (]+\$(\w+)(?: *, *\$(\w+))?/;
const READ = /\.read[ (]+\$(\w+)/;
const REPORT = /(?<![\w.])report[ (]\s*(?:"[^"\n]*"|'[^'\n]*'|[^,\n"']+),\s*\$(\w+) *(?:[,;)#]|if |unless |$)/m;

/** Read off the first calls of `source` and `report` that take a variable. */
export function fileVariablesOf(text: string): FileVariables {
  const code = text.replace(/^\s*#.*/gm, '');
  const [, layout, topCell] = SOURCE.exec(code) ?? READ.exec(code) ?? [];
  return { layout, topCell, report: REPORT.exec(code)?.[1] };
}

import { hasFindings } from '../../gate/counts';
import type { Run, Writer, WriteOptions } from '../writer';
import { renderHtml } from '../html/page';
import { allNotes, describeCounts, describeVerdict } from '../wording';
import { element, escapeXml } from './xml';

const STYLE = `
:root { color-scheme: light dark; font: 15px/1.5 system-ui, sans-serif; }
body { max-width: 64rem; margin: 2rem auto; padding: 0 1rem; }
h1 { font-size: 1.4rem; }
table { width: 100%; border-collapse: collapse; }
th, td { padding: 0.35rem 0.75rem; border-bottom: 1px solid #8884; text-align: left; overflow-wrap: anywhere; }
.failed { color: light-dark(#c01c28, #ff8b83); font-weight: 600; }
.passed { color: light-dark(#1a7f37, #57d175); }`;

const LINK_PAGES = `
for (const link of document.querySelectorAll('a[data-page]')) {
  const page = JSON.parse(document.getElementById(link.dataset.page).textContent);
  link.href = URL.createObjectURL(new Blob([page], { type: 'text/html;charset=utf-8' }));
}`;

const hasPage = ({ report }: Run): boolean => hasFindings(report);

function row(run: Run, index: number): string {
  const { layout, status, counts, baseline } = run.report;
  const name = escapeXml(layout.topCell);
  const cell = hasPage(run) ? `<a data-page="page-${index}" target="_blank">${name}</a>` : name;
  const result = element('td', describeCounts(counts, baseline !== undefined));
  return `<tr><td>${cell}</td>${element('td', layout.file)}<td class="${status}">${status}</td>${result}</tr>\n`;
}

/** A table of the top cells, which carries the page of each one that has something to show. It stays one file. */
function* overview(unordered: readonly Run[], { lyp }: WriteOptions): Generator<string> {
  const rank = (run: Run): number => (run.report.status === 'failed' ? 0 : hasPage(run) ? 1 : 2);
  const runs = unordered.toSorted((a, b) => rank(a) - rank(b));
  const reports = runs.map((run) => run.report);
  const verdict = describeVerdict(reports);
  yield '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n<meta name="generator" content="sweepdrc">\n';
  yield `<meta name="viewport" content="width=device-width">\n${element('title', verdict)}\n<style>${STYLE}</style>\n`;
  yield `${element('h1', verdict)}\n${element('p', `Checked by sweepdrc against the deck ${reports[0].deck.name}.`)}\n`;
  yield `<ul>${allNotes(reports)
    .map((note) => element('li', note))
    .join('\n')}</ul>\n`;
  yield '<table>\n<tr><th>Top cell</th><th>Layout</th><th>Verdict</th><th>Violations</th></tr>\n';
  yield `${runs.map(row).join('')}</table>\n`;
  for (const [index, run] of runs.entries()) {
    if (!hasPage(run)) continue;
    const page = JSON.stringify(renderHtml(run.report, run.source, { lyp })).replaceAll('<', '\\u003c');
    yield `<script type="application/json" id="page-${index}">${page}</script>\n`;
  }
  yield `<script>${LINK_PAGES}</script>\n</html>\n`;
}

export const write: Writer = function* (runs, options) {
  if (runs.length > 1) yield* overview(runs, options);
  else yield renderHtml(runs[0].report, runs[0].source, { lyp: options.lyp });
};

import { counted, someOf, withCommas } from '../../../support/words';
import type { Counts, Report, ReportRule, WaiverOutcome } from '../../../gate/model';
import { facts, group, icon, notices, row } from './blocks';
import { html, type Markup } from './markup';
import type { Mark } from '../../../page/data';
import { pointText, rounded, withoutId } from '../../../page/words';

const COUNTS: [keyof Counts, Mark][] = [
  ['errors', 'error'],
  ['warnings', 'warning'],
  ['known', 'known'],
  ['waived', 'waived'],
  ['fixed', 'fixed'],
];

export function verdictBadge({ status }: Report): Markup {
  const passed = status === 'passed';
  return html`<span class="badge ${status}">${icon(passed ? 'passed' : 'error')}${passed ? 'Passed' : 'Failed'}</span>`;
}

function headline({ counts, baseline }: Report): string {
  const fresh = baseline ? 'new ' : '';
  const standing = [
    counts.errors > 0 && counted(counts.errors, `${fresh}error`),
    counts.warnings > 0 && counted(counts.warnings, `${fresh}warning`),
  ].filter(Boolean);
  if (standing.length > 0) return standing.join(', ');
  return counts.total === 0 ? 'No violations' : baseline ? 'Nothing new' : 'All violations are waived';
}

function verdict(report: Report): Markup {
  const { rules, counts, status } = report;
  const having = (wanted: ReportRule['status']): number => rules.filter((rule) => rule.status === wanted).length;
  const coverage = [
    `${counted(having('ran'), 'rule')} ran`,
    having('empty') > 0 && `${withCommas(having('empty'))} had no shapes`,
    having('skipped') > 0 && `${withCommas(having('skipped'))} skipped`,
  ].filter(Boolean);
  const shown = COUNTS.filter(([key]) => counts[key] > 0);
  const tiles = shown.map(
    ([key, mark]) =>
      html`<a href="#mark=${mark}"
        >${icon(mark)}<b>${withCommas(counts[key])}</b> ${counts[key] === 1 ? mark : key}</a
      >`,
  );
  return html`<div class="verdict ${status}">
      ${icon(status === 'passed' ? 'passed' : 'error')}
      <div>
        <h2>${headline(report)}</h2>
        <p>${coverage.join(' · ')}</p>
      </div>
    </div>
    ${(shown.length > 1 || counts.known + counts.waived + counts.fixed > 0) && html`<div class="tiles">${tiles}</div>`}`;
}

function runFacts({ layout, deck, tool, startedAt, seconds, baseline, failOn }: Report): Markup {
  const [x1, y1, x2, y2] = layout.bbox;
  return facts([
    ['Layout', layout.file],
    ['Top cell', layout.topCell],
    ['Size', `${rounded(x2 - x1, 2)} × ${rounded(y2 - y1, 2)} µm, ${counted(layout.shapes, 'shape')}`],
    ['Deck', deck.name],
    ['Baseline', baseline?.source],
    ['Fails on', failOn === 'warning' ? 'errors and warnings' : undefined],
    ['Checked', `${startedAt.replace('T', ' ').replace(/:\d\d(\.\d+)?Z$/, ' UTC')}, in ${rounded(seconds, 2)} s`],
    ['Version', `${tool.name} ${tool.version}`],
  ]);
}

function ruleRow(rule: ReportRule, index: number): Markup {
  const tallies = COUNTS.filter(([key]) => rule.counts[key] > 0).map(
    ([key, mark]) =>
      html`<span class="tally" title="${key}">
        ${icon(mark)}${withCommas(rule.counts[key])}<span class="unseen"> ${key}</span>
      </span>`,
  );
  const link = tallies.length > 0 ? `#topic=${index + 1}` : undefined;
  return row({
    name: rule.id,
    aside: html`${tallies}`,
    about: rule.reason ?? withoutId(rule.description ?? rule.requirement, rule.id),
    link,
  });
}

function heatMapRows(rules: readonly ReportRule[]): Markup[] {
  return rules.flatMap(({ id, windows = [] }, index) => {
    if (windows.length === 0) return [];
    const values = Float64Array.from(windows, ({ value }) => value).sort();
    const range = new Set([values[0], values[values.length - 1]].map((value) => rounded(value, 1)));
    return row({ name: id, aside: `${[...range].join(' to ')} %`, link: `#heat=${index + 1}` });
  });
}

function ruleGroups({ rules }: Report): Markup {
  const rows = (belongs: (rule: ReportRule) => boolean): Markup[] =>
    [...rules.entries()]
      .filter(([, rule]) => belongs(rule))
      .sort(([, a], [, b]) => b.counts.errors - a.counts.errors || b.counts.warnings - a.counts.warnings)
      .map(([index, rule]) => ruleRow(rule, index));
  const stands = ({ counts }: ReportRule): boolean => counts.errors + counts.warnings > 0;
  const isClean = (status: ReportRule['status']) => (rule: ReportRule) =>
    rule.status === status && rule.counts.total === 0;
  const excused = rows((rule) => rule.counts.total > 0 && !stands(rule));
  const hasErrors = rules.some((rule) => rule.counts.errors > 0);
  return html`${group(hasErrors ? 'error' : 'warning', 'Rules with violations', rows(stands), true)}
  ${group('waived', 'Rules with only waived or known ones', excused, !rules.some(stands))}
  ${group('passed', 'Rules that ran and found nothing', rows(isClean('ran')), false)}
  ${group('empty', 'Rules with no shapes to check', rows(isClean('empty')), false)}
  ${group('skipped', 'Rules that were skipped', rows(isClean('skipped')), false)}`;
}

function hotSpotRows({ hotSpots = [] }: Report): Markup[] {
  return hotSpots.map(({ bbox: [x1, y1, x2, y2], violations }, index) =>
    row({
      name: `${pointText(x1, y1, 1)} to ${pointText(x2, y2, 1)}`,
      aside: counted(violations, 'violation'),
      link: `#spot=${index + 1}`,
    }),
  );
}

function waiverRow({ rules, cells, region, reason, expires, status, violations }: WaiverOutcome): Markup {
  return row({
    name: `${someOf(rules)} in ${cells ? someOf(cells) : region?.join(', ')}`,
    aside: status === 'used' ? `covers ${withCommas(violations)}` : status,
    about: expires === undefined ? reason : `${reason} (until ${expires})`,
  });
}

/** The first screen of a check. `mapped` are the rules with the heat maps that the page holds, and `pageNotes` say what the page leaves out. */
export function checkSummary(report: Report, mapped: readonly ReportRule[], pageNotes: readonly string[]): Markup {
  return html`${verdict(report)} ${runFacts(report)} ${notices([...report.notes, ...pageNotes])} ${ruleGroups(report)}
  ${group('heat', 'Density heat maps', heatMapRows(mapped), true)}
  ${group('found', 'Hot spots', hotSpotRows(report), true)}
  ${group('waived', 'Waivers', (report.waivers ?? []).map(waiverRow), false)}`;
}

import { withCommas } from '../../support/words';
import { fixedOf, violationsOf } from '../../gate/lists';
import type { Report, ReportRule } from '../../gate/model';
import { renderDocument } from './document';
import { embedLayout, type LayoutSource, type PageOptions } from './embed-layout';
import { listViolations } from './entries';
import { PAGE_LIMITS } from './limits';
import type { PageData, Topic } from '../../page/data';
import { shell } from './body/shell';
import { checkSummary, verdictBadge } from './body/summary';
import { baseName } from '../../page/words';

/** Rules keep their heat maps while these fit, in the deck's order. */
function fitHeatMaps(rules: readonly ReportRule[], limit: number): { rules: ReportRule[]; note?: string } {
  let room = limit;
  const leftOut: string[] = [];
  const fitted = rules.map((rule) => {
    const size = rule.windows?.length ?? 0;
    if (size <= room) {
      room -= size;
      return rule;
    }
    leftOut.push(rule.id);
    return { ...rule, windows: undefined };
  });
  const note = `A page holds ${withCommas(limit)} density windows, so it has no heat map of ${leftOut.join(', ')}.`;
  return { rules: fitted, note: leftOut.length > 0 ? note : undefined };
}

function topicOf({ id, check, description, requirement, layers, windows, source }: ReportRule): Topic {
  return { id, check, about: [...new Set([description ?? '', requirement])].filter(Boolean), layers, windows, source };
}

function givenWaivers({ waivers = [] }: Report): PageData['waivers'] {
  if (waivers.length === 0) return undefined;
  const entries = waivers.map(({ rules, cells, region, top, reason, expires }) => ({
    rules,
    cells,
    region,
    top,
    reason,
    expires,
  }));
  return { fileName: baseName(waivers[0].file), entries };
}

/** A baseline may name rules that the deck no longer has. */
function formerRules(report: Report): Topic[] {
  const ids = new Set<string>();
  for (const list of [violationsOf(report), fixedOf(report)]) {
    for (let index = 0; index < list.length; index++) ids.add(list.ruleAt(index));
  }
  for (const { id } of report.rules) ids.delete(id);
  return [...ids].map((id) => ({ id, check: '', about: ['The deck has no such rule now.'], layers: [] }));
}

/** The report as one self-contained page. Without `source` it draws the markers but not the layout. */
export function renderHtml(report: Report, source?: LayoutSource, options: PageOptions = {}): string {
  const limits = { ...PAGE_LIMITS, ...options.limits };
  const { file, topCell, dbu, bbox } = report.layout;
  const { rules, note } = fitHeatMaps(report.rules, limits.windows);
  const topics = [...rules.map(topicOf), ...formerRules(report)];
  const listing = listViolations(
    report,
    topics.map(({ id }) => id),
    limits,
  );
  const embedded = embedLayout(source, report.layers, listing.entries, {
    lyp: options.lyp,
    rulesFile: report.deck.file,
    limits,
  });
  const data: PageData = {
    kind: 'check',
    topCell,
    dbu,
    die: bbox,
    topics,
    hotSpots: (report.hotSpots ?? []).map((spot) => spot.bbox),
    run: { subject: `${file} ${topCell}`, startedAt: report.startedAt },
    waivers: givenWaivers(report),
    ...listing,
    ...embedded.data,
  };
  const notes = [listing.capNotice, ...embedded.notes, note].filter((text) => text !== undefined);
  const body = shell({
    listName: 'Violations',
    listTotal: report.counts.total,
    topicName: 'rule',
    badge: verdictBadge(report),
    file: baseName(file),
    topCell,
    summary: checkSummary(report, rules, notes),
  });
  const title = `${report.status === 'passed' ? 'Passed' : 'Failed'}: ${baseName(file)} · sweepdrc`;
  return renderDocument(title, body, data, embedded.bytes);
}

import { withCommas } from '../../support/words';
import type { Report, ReportRule } from '../../gate/model';
import { renderDocument } from './document';
import { embedLayout, type LayoutSource, type PageOptions } from './embed-layout';
import { listViolations } from './entries';
import { PAGE_LIMITS } from './limits';
import type { PageData } from '../../page/data';
import { narrowedToSides, topicsOf } from './topics';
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

/** The report as one self-contained page. Without `source` it draws the markers but not the layout. */
export function renderHtml(report: Report, source?: LayoutSource, options: PageOptions = {}): string {
  const limits = { ...PAGE_LIMITS, ...options.limits };
  const { file, topCell, dbu, bbox } = report.layout;
  const { rules, note } = fitHeatMaps(report.rules, limits.windows);
  const topics = topicsOf(rules, report);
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
    topics: narrowedToSides(topics, listing.entries),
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

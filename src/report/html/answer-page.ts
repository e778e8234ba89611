import type { Box, Marker, Placement, Side } from '../../findings/model';
import { boundsOfPoints } from '../../geometry/bounds';
import type { ReportLayer } from '../../gate/model';
import { facts, group, icon, notices, row } from './body/blocks';
import { renderDocument } from './document';
import { embedLayout, type LayoutSource, type PageOptions } from './embed-layout';
import { type Candidate, fitListing } from './entries';
import { PAGE_LIMITS } from './limits';
import { html } from './body/markup';
import type { Finding, PageData, Topic } from '../../page/data';
import { shell } from './body/shell';
import { baseName } from '../../page/words';

/** What `query` found. Lengths are micrometres, in the top cell's coordinates. */
export interface AnswerPage {
  file: string;
  /** The layers to draw. */
  layers: ReportLayer[];
  notes?: string[];
  questions: AnsweredQuestion[];
}

export interface AnsweredQuestion {
  text: string;
  /** In a few words: "3 shapes". */
  answer: string;
  /** The number pairs that it is about. */
  layers: string[];
  /** x, y of the point that was asked about, or of each corner of the window or polygon. */
  probe?: number[];
  found: FoundItem[];
}

export interface FoundItem {
  text: string;
  /** One outline for a shape, two for a joined pair, many for a net. */
  rings: number[][];
  sides: FoundSide[];
}

export interface FoundSide extends Omit<Side, 'placement'> {
  /** From the top cell down. */
  path: Omit<Placement, 'parent'>[];
}

function probeMarker(points: number[]): Marker {
  return points.length === 2 ? { kind: 'point', x: points[0], y: points[1] } : { kind: 'polygon', rings: [points] };
}

function topicOf({ text, answer, layers, probe }: AnsweredQuestion): Topic {
  return { id: text, check: '', about: [answer], layers, probe: probe && probeMarker(probe) };
}

/** Appends the paths of the item's sides to `placements`. */
function findingOf(item: FoundItem, number: number, topCell: string, placements: Placement[]): Finding {
  const sides = item.sides.map(({ path, ...side }) => ({
    ...side,
    placement: path.slice(1).reduce((parent, step) => placements.push({ ...step, parent }) - 1, 0),
  }));
  const { x1, y1, x2, y2 } = boundsOfPoints(item.rings.flat());
  const bbox: Box = [x1, y1, x2, y2];
  const owner = { cell: sides.at(0)?.cell ?? topCell };
  return { number, message: item.text, bbox, marker: { kind: 'polygon', rings: item.rings }, sides, owner };
}

/** The answers to a query in the report's viewer. */
export function renderAnswerHtml(page: AnswerPage, source: LayoutSource, options: PageOptions = {}): string {
  const limits = { ...PAGE_LIMITS, ...options.limits };
  const topCell = source.layout.cells[source.top].name;
  const items: FoundItem[] = [];
  const candidates = page.questions.flatMap(({ found }, topic) =>
    found.map((item): Candidate => ({ topic, mark: 'found', members: [items.push(item) - 1] })),
  );
  const placements: Placement[] = [{ cell: topCell, x: 0, y: 0, rotate: 0, mirror: false }];
  const findingAt = (index: number): Finding => findingOf(items[index], index + 1, topCell, placements);
  const listing = fitListing(candidates, findingAt, placements, limits);
  const embedded = embedLayout(source, page.layers, listing.entries, { lyp: options.lyp, limits });
  const data: PageData = {
    kind: 'answer',
    topCell,
    dbu: source.layout.dbu,
    topics: page.questions.map(topicOf),
    hotSpots: [],
    ...listing,
    ...embedded.data,
  };
  const notes = [...(page.notes ?? []), listing.capNotice, ...embedded.notes].filter((text) => text !== undefined);
  const origin = facts([
    ['Layout', page.file],
    ['Top cell', topCell],
  ]);
  const questions = page.questions.map(({ text, answer }, i) =>
    row({ name: text, about: answer, link: `#topic=${i + 1}` }),
  );
  const body = shell({
    listName: 'Answers',
    listTotal: items.length,
    topicName: 'question',
    badge: html`<span class="badge found">${icon('found')}Query</span>`,
    file: baseName(page.file),
    topCell,
    summary: html`${origin} ${notices(notes)} ${group('found', 'Questions', questions, true)}`,
  });
  return renderDocument(`Query: ${baseName(page.file)} · sweepdrc`, body, data, embedded.bytes);
}

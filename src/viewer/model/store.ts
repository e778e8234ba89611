import type { Box, Entry, Finding, PageData, Topic } from '../../page/data';
import { applyFilter, arrange, type Arrangement, type Filter, NO_FILTER } from './filter';
import type { LoadedLayout } from './load';
import type { SeenShape } from './probe';
import { ProgressLog } from './progress';
import type { Branch } from './tree';

/** One placement of an entry. */
export interface Choice {
  entry: Entry;
  finding: Finding;
}

export interface State {
  tab: 'summary' | 'list';
  filter: Filter;
  arrangement: Arrangement;
  /** Empty for a flat list. */
  tree: readonly Branch[];
  /** The entries that pass the filter, in the list's order. */
  listed: readonly Entry[];
  chosen: Choice | undefined;
  /** Entries that are ticked for a waiver. */
  ticked: ReadonlySet<Entry>;
  /** Grows with each change of the reader's marks. */
  progressChanges: number;
  /** Number pairs. */
  hiddenLayers: ReadonlySet<string>;
  /** Whether a rule in view hides the layers that it does not read, or only dims them. */
  onlyRuleLayers: boolean;
  /** The layers that the reader has hidden while only that rule's were shown. */
  hiddenForRule: { topic: Topic; layers: ReadonlySet<string> } | undefined;
  showsCells: boolean;
  /** The shapes at a clicked point, and the one of them that is outlined. None where the page does not hold the place. */
  picked: { shapes: readonly SeenShape[]; index: number } | undefined;
  /** A box that the reader has asked to see. One that was typed in is marked. */
  sight: { box: Box; isTyped?: boolean } | undefined;
  heatMap: Topic | undefined;
  theme: 'light' | 'dark';
}

export function toggled<T>(set: ReadonlySet<T>, member: T): Set<T> {
  const result = new Set(set);
  if (!result.delete(member)) result.add(member);
  return result;
}

/** Waived violations need no waiver, and neither do fixed ones. */
export function isWaivable({ mark }: Entry): boolean {
  return mark === 'error' || mark === 'warning' || mark === 'known';
}

export function isMendable({ mark }: Entry): boolean {
  return mark !== 'fixed' && mark !== 'found';
}

/** What the reader has chosen. The panels and the canvas change it and follow it, and know nothing of each other. */
export class Store {
  state: Readonly<State>;
  private readonly followers: { keys: (keyof State)[]; update: () => void }[] = [];

  readonly progress: ProgressLog;

  constructor(
    readonly data: PageData,
    readonly layout: LoadedLayout | undefined,
  ) {
    const arrangement: Arrangement = { grouping: 'topic', order: 'severity' };
    this.progress = new ProgressLog(data);
    this.state = {
      tab: 'summary',
      filter: NO_FILTER,
      arrangement,
      ...arrange(data, data.entries, arrangement),
      chosen: undefined,
      ticked: new Set(),
      hiddenLayers: new Set(data.layers.filter(({ visible }) => !visible).map(({ layer }) => layer)),
      onlyRuleLayers: data.kind === 'check',
      hiddenForRule: undefined,
      showsCells: true,
      picked: undefined,
      sight: undefined,
      progressChanges: 0,
      heatMap: undefined,
      theme: 'light',
    };
  }

  /** Calls `update` now, and whenever one of those parts of the state changes. */
  follow(keys: (keyof State)[], update: () => void): void {
    this.followers.push({ keys, update });
    update();
  }

  set(changes: Partial<State>): void {
    const before = this.state;
    const after = (this.state = { ...before, ...changes });
    for (const { keys, update } of this.followers) if (keys.some((key) => before[key] !== after[key])) update();
  }

  setFilter(filter: Filter, arrangement = this.state.arrangement): void {
    const { tree, listed } = arrange(this.data, applyFilter(this.data, filter, this.progress), arrangement);
    const { chosen } = this.state;
    this.set({ filter, arrangement, tree, listed });
    if (chosen && !listed.includes(chosen.entry)) this.putAway();
  }

  choose(entry: Entry, finding: Finding = entry.findings[0]): void {
    if (!this.state.listed.includes(entry)) this.setFilter(NO_FILTER);
    const topic = this.data.topics[entry.topic];
    const heatMap = topic.windows?.length ? topic : undefined;
    if (this.progress.of(entry) === 'unvisited') this.changeProgress((log) => log.set(entry, 'visited'));
    this.set({ tab: 'list', chosen: { entry, finding }, heatMap, picked: undefined, sight: undefined });
  }

  putAway(): void {
    this.set({ chosen: undefined, heatMap: undefined });
  }

  /** Moves through the list, and stops at its ends. */
  step(by: number): void {
    const { listed, chosen } = this.state;
    const from = chosen ? listed.indexOf(chosen.entry) : by > 0 ? -1 : listed.length;
    const entry = listed.at(Math.max(0, Math.min(listed.length - 1, from + by)));
    if (entry && entry !== chosen?.entry) this.choose(entry);
  }

  /** Moves round through the placements of the chosen fault. */
  stepPlacement(by: 1 | -1): void {
    if (!this.state.chosen) return;
    const { entry, finding } = this.state.chosen;
    this.choose(entry, entry.findings.at((entry.findings.indexOf(finding) + by) % entry.findings.length));
  }

  toggleTick(entry: Entry): void {
    if (isWaivable(entry)) this.set({ ticked: toggled(this.state.ticked, entry) });
  }

  /** The list stays as it is, so that a mark does not take its entry from under the reader's eyes. */
  changeProgress(change: (log: ProgressLog) => void): void {
    change(this.progress);
    this.set({ progressChanges: this.state.progressChanges + 1 });
  }

  toggleMended(entry: Entry): void {
    if (!isMendable(entry)) return;
    this.changeProgress((log) => log.set(entry, log.of(entry) === 'mended' ? 'visited' : 'mended'));
  }

  /** That of the chosen entry, or that of the filter, or all. */
  get topicsInView(): readonly Topic[] {
    const topic = this.state.chosen?.entry.topic ?? this.state.filter.topic;
    return topic === undefined ? this.data.topics : [this.data.topics[topic]];
  }
}

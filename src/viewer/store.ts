import type { Entry, Finding, PageData, Topic } from '../page/data';
import { applyFilter, type Filter, NO_FILTER } from './filter';

/** One placement of an entry. */
export interface Choice {
  entry: Entry;
  finding: Finding;
}

export interface State {
  tab: 'summary' | 'list';
  filter: Filter;
  /** The entries that pass the filter, in its order. */
  listed: readonly Entry[];
  chosen: Choice | undefined;
  /** Entries that are ticked for a waiver. */
  ticked: ReadonlySet<Entry>;
  /** Number pairs. */
  hiddenLayers: ReadonlySet<string>;
  heatMap: Topic | undefined;
  theme: 'light' | 'dark';
}

function toggled<T>(set: ReadonlySet<T>, member: T): Set<T> {
  const result = new Set(set);
  if (!result.delete(member)) result.add(member);
  return result;
}

/** Waived violations need no waiver, and neither do fixed ones. */
export function isWaivable({ mark }: Entry): boolean {
  return mark === 'error' || mark === 'warning' || mark === 'known';
}

/** What the reader has chosen. The panels and the canvas change it and follow it, and know nothing of each other. */
export class Store {
  state: Readonly<State>;
  private readonly followers: { keys: (keyof State)[]; update: () => void }[] = [];

  constructor(readonly data: PageData) {
    this.state = {
      tab: 'summary',
      filter: NO_FILTER,
      listed: data.entries,
      chosen: undefined,
      ticked: new Set(),
      hiddenLayers: new Set(data.layers.filter(({ visible }) => !visible).map(({ layer }) => layer)),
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

  setFilter(filter: Filter): void {
    const listed = applyFilter(this.data, filter);
    const { chosen } = this.state;
    this.set({ filter, listed });
    if (chosen && !listed.includes(chosen.entry)) this.putAway();
  }

  choose(entry: Entry, finding: Finding = entry.findings[0]): void {
    if (!this.state.listed.includes(entry)) this.setFilter({ ...NO_FILTER, order: this.state.filter.order });
    const topic = this.data.topics[entry.topic];
    this.set({ tab: 'list', chosen: { entry, finding }, heatMap: topic.windows?.length ? topic : undefined });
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

  toggleLayer(layer: string): void {
    this.set({ hiddenLayers: toggled(this.state.hiddenLayers, layer) });
  }

  /** That of the chosen entry, or that of the filter, or all. */
  get topicsInView(): readonly Topic[] {
    const topic = this.state.chosen?.entry.topic ?? this.state.filter.topic;
    return topic === undefined ? this.data.topics : [this.data.topics[topic]];
  }

  /** The layers of the chosen violation's rule, or of the questions. The others are dimmed; none is if this is empty. */
  get layersInFocus(): readonly string[] {
    const { chosen, heatMap } = this.state;
    if (!chosen && this.data.kind === 'check') return heatMap?.layers ?? [];
    return [...new Set(this.topicsInView.flatMap(({ layers }) => layers))];
  }
}

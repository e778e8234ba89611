import { resolve } from 'node:path';
import type { Bounds } from '../../geometry/bounds';
import { IntList } from '../../layout/draft/int-list';
import { PathOutliner } from '../../layout/draft/path';
import type { Cell, Layout } from '../../layout/model';
import { isInPlace, overlay, type OverlayPart } from '../../layout/overlay';
import type { ReadOptions } from '../../layout/read';
import { boundsOfCells, placedBounds } from '../../layout/survey/cell-bounds';
import { contentsOfCell, ownPlacements, ownShapes } from '../../layout/survey/own-shapes';
import type { Box, CellAddress, DrawnPath, DrawnShapes, LayoutFacts, Layouts, SourceView } from '../../script/world';
import { groupBy } from '../../support/group';
import { byNaturalOrder } from '../../support/words';

/** A layout that the user named, read with all its layers and texts. */
export interface GivenLayout {
  file: string;
  layout: Layout;
  /** If absent, the only top cell. */
  top?: number;
}

export interface LayoutOptions {
  given?: () => Promise<GivenLayout>;
  /** The first file that the script names as its source stands for the given layout. */
  replacesSource: boolean;
  read(file: string, options?: ReadOptions): Promise<Layout>;
  /** Hears of the cell that `sources` will give, unless the script goes on to read from others too. */
  onSource?(layout: Layout, top: number): void;
}

interface Opened extends GivenLayout {
  /** By layer, or '' for all. */
  bounds: Map<string, (Bounds | undefined)[]>;
  /** The file once more, with its paths apart from its other shapes. They go by cell and layer. */
  asDrawn?: Promise<{ layout: Layout; cells: Map<string, number>; paths: Map<string, DrawnPath[]> }>;
}

const boxOf = ({ x1, y1, x2, y2 }: Bounds): Box => [x1, y1, x2, y2];

/** The layouts that one script opens. */
export class ScriptLayouts implements Layouts {
  private readonly opened: Opened[] = [];
  private readonly byFile = new Map<string, number>();
  private readonly parts: OverlayPart[] = [];
  private dbu = 0.001;
  private combined?: { layout: Layout; top: number };
  private awaitsSource: boolean;

  constructor(private readonly options: LayoutOptions) {
    this.awaitsSource = options.replacesSource;
  }

  async given(): Promise<LayoutFacts | undefined> {
    if (!this.options.given) return undefined;
    if (this.opened.length === 0) this.add(await this.options.given());
    return this.factsOf(0);
  }

  async open(file: string, isSource: boolean): Promise<LayoutFacts> {
    if (isSource && this.awaitsSource) this.byFile.set(file, 0);
    this.awaitsSource &&= !isSource;
    return this.factsOf(this.byFile.get(file) ?? this.add({ file, layout: await this.options.read(file) }));
  }

  view({ layout, cell, ...transform }: SourceView): string {
    const prefix = this.parts.length === 0 ? '' : `${this.parts.length + 1}:`;
    const part = { layout: this.opened[layout].layout, top: cell, prefix, ...transform };
    this.parts.push(part);
    if (isInPlace(part)) this.options.onSource?.(part.layout, cell);
    this.combined = undefined;
    return prefix;
  }

  useUnit(dbu: number): void {
    if (dbu !== this.dbu) this.combined = undefined;
    this.dbu = dbu;
  }

  /** All that the script has read layers from, as one layout. */
  readonly sources = (): { layout: Layout; top: number } => {
    const [given] = this.opened;
    if (this.parts.length === 0 && given?.top !== undefined && given.layout.dbu === this.dbu)
      return { layout: given.layout, top: given.top };
    return (this.combined ??= overlay(this.parts, this.dbu));
  };

  get files(): string[] {
    return this.opened.map(({ file }) => file);
  }

  cellBounds({ layout, cell }: CellAddress, layer?: string): Box | null {
    const opened = this.opened[layout];
    const all = opened.bounds.get(layer ?? '') ?? boundsOfCells(opened.layout, layer);
    opened.bounds.set(layer ?? '', all);
    return all[cell] ? boxOf(all[cell]) : null;
  }

  placedBounds({ layout, cell }: CellAddress, names: string[]): Box[] {
    return placedBounds(this.opened[layout].layout, cell, new Set(names)).map(boxOf);
  }

  cellContents({ layout, cell }: CellAddress): { layers: string[]; children: number[] } {
    return contentsOfCell(this.opened[layout].layout, cell);
  }

  cellPlacements({ layout, cell }: CellAddress): number[][] {
    return ownPlacements(this.opened[layout].layout, cell);
  }

  async drawnShapes({ layout: id, cell }: CellAddress, layer: string): Promise<DrawnShapes> {
    const opened = this.opened[id];
    const { name, labels } = opened.layout.cells[cell];
    const { layout, cells, paths } = await (opened.asDrawn ??= this.readAsDrawn(opened));
    return {
      ...ownShapes(layout, cells.get(name) ?? cell, layer),
      paths: (paths.get(`${layer} ${name}`) ?? []).map((path) => ({ ...path, cell: undefined })),
      texts: labels.get(layer) ?? [],
    };
  }

  pathOutline(path: DrawnPath): number[] {
    const spine = new IntList();
    for (const value of path.points) spine.push(value);
    return spine.length === 0 ? [] : [...new PathOutliner().outlineOf(spine, path).take()];
  }

  private async readAsDrawn({ file, layout: first }: Opened): NonNullable<Opened['asDrawn']> {
    const found: (DrawnPath & { cell: Cell; layer: string })[] = [];
    const takePath: ReadOptions['takePath'] = (cell, layer, points, style) =>
      void found.push({ cell, layer, points, ...style });
    const layout = first.format === 'xml' ? first : await this.options.read(file, { takePath });
    const cells = new Map(layout.cells.flatMap(({ kind, name }, index) => (kind === 'drawn' ? [[name, index]] : [])));
    return { layout, cells, paths: groupBy(found, ({ cell, layer }) => `${layer} ${cell.name}`) };
  }

  private add(layout: GivenLayout): number {
    this.byFile.set(resolve(layout.file), this.opened.length);
    return this.opened.push({ ...layout, bounds: new Map() }) - 1;
  }

  private factsOf(id: number): LayoutFacts {
    const { file, layout, top } = this.opened[id];
    const { format, dbu, cells, topCells, missingCells } = layout;
    const layers = new Set(cells.flatMap(({ layersInFile, labels }) => [...layersInFile, ...labels.keys()]));
    return {
      id,
      file: resolve(file),
      format,
      dbu,
      cells: cells.map(({ kind, name }) => (kind === 'drawn' ? name : null)),
      topCells,
      chosenTop: top,
      missingCells,
      layers: [...layers].sort(byNaturalOrder),
    };
  }
}

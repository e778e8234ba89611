import { CheckError, type Place } from '../../support/errors';
import { emptyCell } from '../draft/builder';
import type { DraftCell, Library } from '../draft/library';
import { MAX_HIERARCHY_DEPTH } from '../limits';
import { quoted, quotedList } from '../messages';
import { PLACEMENT_SIZE, PlacementField as Field } from '../model';
import type { Definition } from './definitions';

export interface Node extends Definition {
  /** Levels of cells in and under it; 0 while those under it are still being visited. */
  height: number;
  isPlaced: boolean;
  /** Its number in the finished layout. */
  index: number;
}

export interface MissingCell {
  name: string;
  parent: string;
  place: Place;
}

/** Follows placements from name to name, and puts the cells that it reaches in order, children first. */
export class Hierarchy {
  readonly ordered: Node[] = [];
  readonly missing: MissingCell[] = [];
  private readonly nodesByName = new Map<string, Node>();
  private readonly targets = new Map<Library, Node[]>();
  private readonly path: string[] = [];

  constructor(
    private readonly definitions: Map<string, Definition[]>,
    private readonly conflicts: Map<string, CheckError>,
  ) {}

  /** By reference number, the cells that a file's placements lead to. */
  targetsOf(library: Library): Node[] {
    let targets = this.targets.get(library);
    if (!targets) this.targets.set(library, (targets = new Array<Node>(library.references.length)));
    return targets;
  }

  /** The cell of that name, if there is one, with all under it. */
  reach(name: string): Node | undefined {
    const known = this.nodesByName.get(name);
    if (known?.height === 0) {
      const cycle = quotedList([...this.path.slice(this.path.indexOf(name)), name], ' places ');
      throw new CheckError(`cells place each other in a cycle: ${cycle}. Remove one placement.`, known.cell.place);
    }
    if (known) return known;
    const conflict = this.conflicts.get(name);
    if (conflict) throw conflict;
    const definition = this.definitions.get(name)?.[0];
    return definition && this.visit(definition.cell, definition.library);
  }

  private visit(cell: DraftCell, library: Library): Node {
    const node = { cell, library, height: 0, isPlaced: false, index: 0 };
    if (cell.kind === 'drawn') this.nodesByName.set(cell.name, node);
    this.refuseDeeperThan(this.path.push(cell.name), cell);
    const targets = this.targetsOf(library);
    let below = 0;
    const follow = (reference: number): void => {
      const child = (targets[reference] ??= this.resolve(reference, node));
      if (child.height > below) below = child.height;
    };
    const { placements } = cell;
    for (let at = Field.cell; at < placements.length; at += PLACEMENT_SIZE) follow(placements[at]);
    for (const { fields } of cell.freePlacements) follow(fields[Field.cell]);
    this.refuseDeeperThan((node.height = below + 1), cell);
    this.path.pop();
    this.ordered.push(node);
    return node;
  }

  private resolve(reference: number, { cell: parent, library }: Definition): Node {
    const target = library.references[reference];
    let node = typeof target === 'string' ? this.reach(target) : this.visit(target, library);
    if (!node) {
      const name = String(target);
      const place = library.referencePlaces[reference] ?? { file: library.file };
      this.missing.push({ name, parent: parent.name, place });
      node = this.visit(emptyCell(name, 'drawn', place), library);
    }
    node.isPlaced = true;
    return node;
  }

  private refuseDeeperThan(levels: number, { name, place }: DraftCell): void {
    if (levels <= MAX_HIERARCHY_DEPTH) return;
    throw new CheckError(
      `the hierarchy at cell ${quoted(name)} is deeper than the limit of ${MAX_HIERARCHY_DEPTH} levels.`,
      place,
    );
  }
}

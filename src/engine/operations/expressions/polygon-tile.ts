import type { Bounds } from '../../../geometry/bounds';
import type { ShapeList } from '../../../geometry/lists/shape-list';
import type { Region } from '../../../geometry/region/region';
import { WHOLE_PLANE } from '../../../geometry/region/soup';
import type { Scene } from '../../../layout/scene/scene';
import type { Step, Tile } from '../../model/step';

/** What one primary polygon sees. To the steps of an expression, that is the whole layout. */
export class PolygonTile implements Tile {
  readonly isWhole = true;
  readonly core = WHOLE_PLANE;
  readonly origin = { x: 0, y: 0 };
  readonly nearMargin = 0;
  readonly isFarSighted = true;
  private readonly values: unknown[] = [];

  constructor(
    readonly scene: Scene,
    /** By the position of the input. */
    readonly parts: readonly ShapeList[],
  ) {}

  get<Value>(step: Step<Value>): Value {
    return (this.values[step.id] ??= step.compute(this, 0)) as Value;
  }

  trusted(step: Step<Region>): Region {
    return this.get(step);
  }

  window(): Bounds {
    return WHOLE_PLANE;
  }

  marginOf(): number {
    return 0;
  }

  has(): boolean {
    return false;
  }

  offer(): never {
    throw new Error('Nothing is stored for one polygon.');
  }
}

import type { Box } from '../../page/data';
import { counted } from '../../support/words';
import { byId, setText } from '../browser/dom';
import { frameOf } from '../model/frames';
import { isHeld, type SeenShape, shapesAt, shapesIn, snap } from '../model/probe';
import { hiddenLayers, layersInFocus } from '../model/shown-layers';
import type { Store } from '../model/store';
import { longerSide, type Point, toWorld } from '../model/view';
import type { Cluster } from '../overlays/clusters';
import type { HeatMap } from '../overlays/heat-map';
import type { Pins } from '../overlays/pins';
import type { Ruler } from '../overlays/ruler';
import type { Camera } from './camera';
import type { PointerListener } from './gestures';

/** Pixels. */
const SNAP_REACH = 8;
/** How much of the canvas a cluster takes after a click on it. */
const CLUSTER_SHARE = 0.5;

/** What the pointer needs of the stage. */
interface Surface {
  camera: Camera;
  ruler: Ruler;
  pins: Pins;
  heatMap?: HeatMap;
  show(box: Box, share: number): void;
  redraw(): void;
}

/** Says what is under the pointer, and acts on a click: on the ruler, on a marker, or else on a shape. */
export class Pointer implements PointerListener {
  constructor(
    private readonly store: Store,
    private readonly surface: Surface,
  ) {}

  hover(at: Point | undefined): void {
    const { camera, ruler, pins } = this.surface;
    const point = at && toWorld(camera.view, ...at);
    const cluster = at && !ruler.isOn ? pins.clusterAt(at) : undefined;
    const decimals = Math.max(0, Math.ceil(-Math.log10(this.store.data.dbu) - 1e-9));
    setText(byId('coordinates'), point ? `${point.map((value) => value.toFixed(decimals)).join(', ')} µm` : '');
    setText(byId('under-pointer'), point && !ruler.isOn ? this.describe(point, cluster) : '');
    byId('canvas').style.cursor = ruler.isOn ? 'crosshair' : cluster ? 'pointer' : '';
    if (!ruler.isOn) return;
    ruler.hover(at && this.rulerPoint(at));
    this.surface.redraw();
  }

  tap(at: Point): void {
    const { camera, ruler, pins } = this.surface;
    this.hover(at);
    if (ruler.isOn) return ruler.click(this.rulerPoint(at));
    const cluster = pins.clusterAt(at);
    if (!cluster) return this.pick(toWorld(camera.view, ...at));
    const { box, leader } = cluster;
    // Markers within one violation's frame would not come apart by zooming.
    if (longerSide(box) > longerSide(frameOf(leader.finding, this.store.data.dbu)))
      this.surface.show(box, CLUSTER_SHARE);
    else this.store.choose(leader.entry, leader.finding);
  }

  /** Another click on the same shapes takes the next one down. */
  private pick(point: Point): void {
    const { layout, state } = this.store;
    if (!layout) return;
    const shapes = this.shapesUnder(point);
    const isAgain = shapes.length > 0 && JSON.stringify(shapes) === JSON.stringify(state.picked?.shapes);
    const index = isAgain && state.picked ? (state.picked.index + 1) % shapes.length : 0;
    this.store.set({ picked: shapes.length > 0 || !isHeld(layout, point) ? { shapes, index } : undefined });
  }

  private isShown(): (layer: number) => boolean {
    const hidden = hiddenLayers(this.store);
    return (index) => !hidden.has(this.store.data.layers[index].layer);
  }

  private shapesUnder(point: Point): SeenShape[] {
    const { layout } = this.store;
    return layout ? shapesAt(layout, point, this.isShown()) : [];
  }

  /** On the database's grid, and on an edge or corner if one is near. Dimmed layers don't attract. */
  private rulerPoint(at: Point): Point {
    const { camera, ruler } = this.surface;
    const { data, layout, state } = this.store;
    const reach = SNAP_REACH / camera.view.scale;
    const point = ruler.straighten(toWorld(camera.view, ...at), reach);
    const [x, y] = point;
    const near =
      layout && isHeld(layout, point)
        ? shapesIn(layout, [x - reach, y - reach, x + reach, y + reach], this.isShown())
        : [];
    const bright = state.onlyRuleLayers ? [] : layersInFocus(this.store);
    const shapes = near.filter(({ layer }) => bright.length === 0 || bright.includes(data.layers[layer].layer));
    return snap(shapes, point, reach).map((value) => Math.round(value / data.dbu) * data.dbu) as Point;
  }

  private describe(point: Point, cluster: Cluster | undefined): string {
    const { topics, layers } = this.store.data;
    if (cluster && cluster.count > 1) return counted(cluster.count, 'marker');
    if (cluster) return `${topics[cluster.leader.entry.topic].id}: ${cluster.leader.finding.message}`;
    const under = this.shapesUnder(point);
    const [uppermost, ...lower] = new Set(under.map(({ layer }) => layers[layer].name));
    const text = under.length === 0 ? '' : `${uppermost} in ${under[0].path.at(-1)}`;
    return this.surface.heatMap?.describe(...point) ?? (lower.length > 0 ? `${text}, over ${lower.join(', ')}` : text);
  }
}

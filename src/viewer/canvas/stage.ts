import { windingNumber } from '../../geometry/point-in-polygon';
import { counted } from '../../support/words';
import type { Box, Finding } from '../../page/data';
import { byId, onClick, setText } from '../dom';
import type { LoadedLayout } from '../load';
import type { Store } from '../store';
import { type Colors, readColors } from '../theme';
import { drawDie, drawLabels, drawLocator, needsLocator, updateScaleBar } from './backdrop';
import { Camera } from './camera';
import type { Cluster } from './clusters';
import { dieOf, frameOf, frameOfAnswer, frameOfOverlap } from './frames';
import { setUpGestures } from './gestures';
import { HeatMap } from './heat-map';
import { drawHighlight, drawOverlappingShapes, drawProbe, isSeenInFull } from './highlight';
import { coverageOf, LookCache } from './looks';
import { Pen } from './pen';
import { Pins } from './pins';
import { type SeenShape, shapesIn, snap } from './probe';
import { Ruler } from './ruler';
import { Tiles } from './tiles';
import { boxesTouch, longerSide, type Point, toWorld, type View } from './view';

const ZOOM_STEP = 2;
const MOST_DEVICE_PIXELS = 2;
/** How much of the canvas a violation's frame takes. */
const FRAME_SHARE = 0.5;
/** Pixels. */
const SNAP_REACH = 8;

/** The canvas, and all that is drawn on it. */
export class Stage {
  readonly ruler = new Ruler();
  private readonly canvas = byId<HTMLCanvasElement>('canvas');
  private readonly context = this.canvas.getContext('2d') as CanvasRenderingContext2D;
  private readonly fontFamily = getComputedStyle(document.body).fontFamily;
  private readonly camera: Camera;
  private readonly tiles?: Tiles;
  private readonly looks: LookCache;
  private readonly baseLooks: LookCache;
  private colors: Colors = readColors();
  private pins = new Pins([], 1);
  private heatMap?: HeatMap;
  private overlapping: SeenShape[] = [];
  private isFrameDue = false;

  constructor(
    private readonly store: Store,
    private readonly layout: LoadedLayout | undefined,
  ) {
    const redraw = (): void => this.redraw();
    this.camera = new Camera(dieOf(store.data, layout), store.data.dbu, redraw);
    this.tiles = layout && new Tiles(layout, this.camera.die, redraw);
    const coverage = layout ? coverageOf(layout) : [];
    this.looks = new LookCache(store, coverage);
    this.baseLooks = new LookCache(store, coverage);
    this.measure();
    // Drawn at once: a resized canvas would show stretched for a frame.
    new ResizeObserver(() => this.draw()).observe(this.canvas);
    setUpGestures(this.canvas, this.camera, { tap: (at) => this.tap(at), hover: (at) => this.hover(at) });
    onClick('zoom-in', () => this.zoom(1));
    onClick('zoom-out', () => this.zoom(-1));
    onClick('fit', () => this.showDie());
    onClick('ruler', () => this.toggleRuler());
    onClick('close-heat', () => store.set({ heatMap: undefined }));
    byId('ruler').ariaPressed = 'false';
    this.followStore();
  }

  show(box: Box, share?: number): void {
    this.measure();
    this.camera.flyTo(box, share);
  }

  showDie(): void {
    this.show(this.camera.die);
  }

  /** A check shows its rule's violations on the whole die; a query goes to its answer. */
  showListed(): void {
    const { data } = this.store;
    const frame = data.kind === 'answer' && frameOfAnswer(this.store.topicsInView, this.pins.bounds, data.dbu);
    if (frame) this.show(frame, FRAME_SHARE);
    else this.showDie();
  }

  zoom(steps: number): void {
    const { width, height } = this.camera.view;
    this.camera.zoomAt([width / 2, height / 2], ZOOM_STEP ** steps, true);
  }

  toggleRuler(): void {
    this.ruler.toggle();
    byId('ruler').ariaPressed = String(this.ruler.isOn);
    this.hover(undefined);
    this.redraw();
  }

  private followStore(): void {
    const { store } = this;
    store.follow(['theme'], () => (this.colors = readColors()));
    store.follow(['listed'], () => (this.pins = new Pins(store.state.listed, store.data.dbu)));
    store.follow(['heatMap'], () => {
      this.heatMap = store.state.heatMap && new HeatMap(store.state.heatMap);
      byId('heat-legend').hidden = !this.heatMap;
    });
    store.follow(['chosen'], () => {
      const { chosen } = store.state;
      if (!chosen) return;
      this.overlapping = this.shapesThatOverlap(chosen.finding);
      const { kind, dbu } = store.data;
      const answer = kind === 'answer' && frameOfAnswer(this.store.topicsInView, chosen.finding.bbox, dbu);
      this.show(answer || frameOfOverlap(chosen.finding, this.overlapping, dbu), FRAME_SHARE);
    });
    store.follow(['theme', 'listed', 'heatMap', 'chosen', 'hiddenLayers'], () => this.redraw());
    if (store.data.kind === 'answer') this.showListed();
  }

  private measure(): void {
    this.camera.resize(Math.max(1, this.canvas.clientWidth), Math.max(1, this.canvas.clientHeight));
  }

  private redraw(): void {
    if (this.isFrameDue) return;
    this.isFrameDue = true;
    this.canvas.ariaBusy = 'true';
    requestAnimationFrame(() => {
      this.isFrameDue = false;
      this.draw();
    });
  }

  private draw(): void {
    const { camera, canvas, context, store, tiles } = this;
    this.measure();
    camera.advance(performance.now());
    const { view } = camera;
    const ratio = Math.min(devicePixelRatio, MOST_DEVICE_PIXELS);
    const [width, height] = [Math.round(view.width * ratio), Math.round(view.height * ratio)];
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });

    const isSharp =
      tiles?.request(camera.target, ratio, this.looks.get(store.layersInFocus, ratio), this.baseLooks.get([], 1)) ??
      true;
    context.resetTransform();
    context.clearRect(0, 0, width, height);
    tiles?.draw(context, view, ratio);
    context.scale(ratio, ratio);
    this.drawOverlays(new Pen(context, view, this.colors, ratio, this.fontFamily));

    updateScaleBar(view);
    setText(byId('stage-notice'), this.noticeFor(camera.target));
    setText(byId('ruler-text'), this.ruler.text);
    const lacksLocator = needsLocator(view, camera.die) && tiles?.hasBase === false;
    canvas.ariaBusy = String(!isSharp || lacksLocator || camera.isFlying || this.isFrameDue);
    if (camera.isFlying) this.redraw();
  }

  private drawOverlays(pen: Pen): void {
    const { data, state } = this.store;
    const { die } = this.camera;
    drawDie(pen, die);
    this.heatMap?.draw(pen);
    if (longerSide(die) * pen.view.scale > 2 * pen.view.width) drawLabels(pen, data.labels);
    if (data.kind === 'answer') this.pins.drawOutlines(pen);
    for (const { probe } of this.store.topicsInView) if (probe) drawProbe(pen, probe);
    const isChosenSeen = state.chosen !== undefined && isSeenInFull(state.chosen.finding, pen.view, data.dbu);
    this.pins.draw(pen, state.chosen, isChosenSeen);
    if (isChosenSeen) drawOverlappingShapes(pen, this.overlapping);
    if (state.chosen) drawHighlight(pen, state.chosen, data);
    this.ruler.draw(pen);
    if (needsLocator(pen.view, die)) drawLocator(pen, die, this.tiles);
  }

  private noticeFor({ x, y, scale }: View): string {
    if (!this.layout) return 'Markers only: this page was written without the layout.';
    const { reduced, picture } = this.layout;
    if (!reduced || reduced.overview.frame.pixel * picture.dbu * scale < 3) return '';
    const centre = [x, y, x, y].map((value) => value / picture.dbu) as Box;
    const isEmbedded = reduced.squares.some((square) => boxesTouch(square, centre));
    return isEmbedded
      ? 'Shapes are embedded only near the markers.'
      : 'Overview only: the shapes here are not embedded.';
  }

  /** Of an overlap between drawn shapes: those that reach into it. */
  private shapesThatOverlap({ relation, bbox: [x1, y1, x2, y2], sides }: Finding): SeenShape[] {
    if (!relation || !this.layout) return [];
    const { layers, dbu } = this.store.data;
    const inner: Box = [x1 + dbu / 2, y1 + dbu / 2, x2 - dbu / 2, y2 - dbu / 2];
    return shapesIn(this.layout.picture, inner, (index) => sides.some(({ layer }) => layer === layers[index].layer));
  }

  private shapesNear([x, y]: Point, reach: number): SeenShape[] {
    const { data, state } = this.store;
    const isVisible = (layer: number): boolean => !state.hiddenLayers.has(data.layers[layer].layer);
    return this.layout ? shapesIn(this.layout.picture, [x - reach, y - reach, x + reach, y + reach], isVisible) : [];
  }

  /** On the database's grid, and on an edge or corner if one is near. Dimmed layers don't attract. */
  private rulerPoint(at: Point): Point {
    const { view } = this.camera;
    const { data, layersInFocus } = this.store;
    const reach = SNAP_REACH / view.scale;
    const point = this.ruler.straighten(toWorld(view, ...at), reach);
    const shapes = this.shapesNear(point, reach).filter(
      ({ layer }) => layersInFocus.length === 0 || layersInFocus.includes(data.layers[layer].layer),
    );
    return snap(shapes, point, reach).map((value) => Math.round(value / data.dbu) * data.dbu) as Point;
  }

  private describe(point: Point, cluster: Cluster | undefined): string {
    const { topics, layers } = this.store.data;
    if (cluster && cluster.count > 1) return counted(cluster.count, 'marker');
    if (cluster) return `${topics[cluster.leader.entry.topic].id}: ${cluster.leader.finding.message}`;
    const under = this.shapesNear(point, 0).filter(({ outline }) => windingNumber(outline, ...point) !== 0);
    const names = under.sort((a, b) => b.layer - a.layer).map(({ layer }) => layers[layer].name);
    const cell = under.at(0)?.cell;
    const [uppermost = '', ...lower] = new Set(names);
    const text = `${uppermost}${cell === undefined ? '' : ` in ${cell}`}${lower.length > 0 ? `, over ${lower.join(', ')}` : ''}`;
    return this.heatMap?.describe(...point) ?? text;
  }

  private hover(at: Point | undefined): void {
    const point = at && toWorld(this.camera.view, ...at);
    const cluster = at && !this.ruler.isOn ? this.pins.clusterAt(at) : undefined;
    const decimals = Math.max(0, Math.ceil(-Math.log10(this.store.data.dbu) - 1e-9));
    setText(byId('coordinates'), point ? `${point.map((value) => value.toFixed(decimals)).join(', ')} µm` : '');
    setText(byId('under-pointer'), point && !this.ruler.isOn ? this.describe(point, cluster) : '');
    this.canvas.style.cursor = this.ruler.isOn ? 'crosshair' : cluster ? 'pointer' : '';
    if (!this.ruler.isOn) return;
    this.ruler.hover(at && this.rulerPoint(at));
    this.redraw();
  }

  private tap(at: Point): void {
    this.hover(at);
    if (this.ruler.isOn) return this.ruler.click(this.rulerPoint(at));
    const cluster = this.pins.clusterAt(at);
    if (!cluster) return;
    const { box, leader } = cluster;
    // Markers within one violation's frame would not come apart by zooming.
    if (longerSide(box) > longerSide(frameOf(leader.finding, this.store.data.dbu))) this.show(box, FRAME_SHARE);
    else this.store.choose(leader.entry, leader.finding);
  }
}

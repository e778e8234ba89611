import type { Box, Entry, Finding, Topic } from '../../page/data';
import { CellFinder } from '../../page/picture/cells-in-view';
import { type Advice, adviceOn } from '../advice/advice';
import { byId, onClick, setText } from '../browser/dom';
import { type Colors, readColors } from '../browser/theme';
import { dieOf, frameOfAnswer, frameOfNet, frameOfOverlap } from '../model/frames';
import { ownersShapes } from '../model/owner';
import { isHeld, type SeenShape, shapesIn } from '../model/probe';
import { hiddenLayers, isolatedRule, LAYER_STATE, layersInFocus } from '../model/shown-layers';
import type { Store } from '../model/store';
import { atLeast, longerSide, type View } from '../model/view';
import { drawDie, drawLocator, needsLocator, updateScaleBar } from '../overlays/backdrop';
import { drawCells } from '../overlays/cells';
import { HeatMap } from '../overlays/heat-map';
import {
  drawHighlight,
  drawPickedShape,
  drawProbe,
  drawShapeOutlines,
  drawTypedPlace,
  isSeenInFull,
} from '../overlays/highlight';
import { Pen } from '../overlays/pen';
import { Pins } from '../overlays/pins';
import { Ruler } from '../overlays/ruler';
import { drawVeil, needsVeil } from '../overlays/veil';
import { coverageOf, LookCache } from '../tiles/looks';
import { Tiles } from '../tiles/tiles';
import { Camera } from './camera';
import { setUpGestures } from './gestures';
import { Pointer } from './pointer';

const ZOOM_STEP = 2;
const MOST_DEVICE_PIXELS = 2;
/** How much of the canvas a violation's frame takes. */
const FRAME_SHARE = 0.5;
const NET_SHARE = 0.8;
/** Micrometres. */
const AROUND_A_POINT = 4;

/** The canvas, and all that is drawn on it. */
export class Stage {
  readonly ruler = new Ruler();
  readonly camera: Camera;
  pins = new Pins([], 1);
  heatMap?: HeatMap;
  private readonly canvas = byId<HTMLCanvasElement>('canvas');
  private readonly context = this.canvas.getContext('2d') as CanvasRenderingContext2D;
  private readonly fontFamily = getComputedStyle(document.body).fontFamily;
  private readonly cells?: CellFinder;
  private readonly pointer: Pointer;
  private readonly tiles?: Tiles;
  private readonly looks: LookCache;
  private readonly baseLooks: LookCache;
  private colors: Colors = readColors();
  private advice?: Advice;
  private pinned?: { listed: readonly Entry[]; rule?: Topic };
  private overlapping: SeenShape[] = [];
  private toChange: SeenShape[] = [];
  private isFrameDue = false;

  constructor(private readonly store: Store) {
    const { layout } = store;
    const redraw = (): void => this.redraw();
    this.camera = new Camera(dieOf(store.data, layout), store.data.dbu, redraw);
    this.tiles = layout && new Tiles(layout, this.camera.die, redraw);
    this.cells = layout && new CellFinder(layout.picture);
    this.pointer = new Pointer(store, this);
    const coverage = layout ? coverageOf(layout) : [];
    this.looks = new LookCache(store, coverage);
    this.baseLooks = new LookCache(store, coverage);
    this.measure();
    // Drawn at once: a resized canvas would show stretched for a frame.
    new ResizeObserver(() => this.draw()).observe(this.canvas);
    setUpGestures(this.canvas, this.camera, this.pointer);
    onClick('zoom-in', () => this.zoom(1));
    onClick('zoom-out', () => this.zoom(-1));
    onClick('fit', () => this.showDie());
    onClick('ruler', () => this.toggleRuler());
    onClick('show-cells', () => store.set({ showsCells: !store.state.showsCells }));
    byId('show-cells').hidden = !layout;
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

  showChosen(): void {
    const { state, data, topicsInView } = this.store;
    if (!state.chosen) return;
    const { finding } = state.chosen;
    const answer = data.kind === 'answer' && frameOfAnswer(topicsInView, finding.bbox, data.dbu);
    this.show(answer || frameOfOverlap(finding, this.overlapping, data.dbu), FRAME_SHARE);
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
    this.pointer.hover(undefined);
    this.redraw();
  }

  private followStore(): void {
    const { store } = this;
    store.follow(['theme'], () => (this.colors = readColors()));
    store.follow(['listed', ...LAYER_STATE], () => this.updatePins());
    store.follow(['heatMap'], () => {
      this.heatMap = store.state.heatMap && new HeatMap(store.state.heatMap);
      byId('heat-legend').hidden = !this.heatMap;
    });
    store.follow(['chosen'], () => {
      const { chosen } = store.state;
      if (!chosen) return;
      this.overlapping = this.shapesThatOverlap(chosen.finding);
      this.toChange = ownersShapes(chosen.finding, store.data, store.layout);
      this.advice = adviceOn(chosen, store);
      // A ratio is the whole net's; any other violation is at its marker.
      if (chosen.finding.net && chosen.finding.unit === '') this.show(frameOfNet(chosen.finding), NET_SHARE);
      else this.showChosen();
    });
    store.follow(['sight'], () => {
      const { box } = store.state.sight ?? {};
      if (box) this.show(longerSide(box) > 0 ? box : atLeast(box, AROUND_A_POINT), NET_SHARE);
    });
    store.follow(['showsCells'], () => (byId('show-cells').ariaPressed = String(store.state.showsCells)));
    store.follow(['theme', 'listed', 'showsCells', 'picked', 'sight', ...LAYER_STATE], () => this.redraw());
    if (store.data.kind === 'answer') this.showListed();
  }

  /** Other rules' markers would stand on layers that are hidden. */
  private updatePins(): void {
    const { state, data } = this.store;
    const rule = isolatedRule(this.store);
    if (this.pinned?.listed === state.listed && this.pinned.rule === rule) return;
    this.pinned = { listed: state.listed, rule };
    this.pins = new Pins(
      rule ? state.listed.filter(({ topic }) => data.topics[topic] === rule) : state.listed,
      data.dbu,
    );
  }

  private measure(): void {
    this.camera.resize(Math.max(1, this.canvas.clientWidth), Math.max(1, this.canvas.clientHeight));
  }

  redraw(): void {
    if (this.isFrameDue) return;
    this.isFrameDue = true;
    this.canvas.ariaBusy = 'true';
    requestAnimationFrame(() => {
      this.isFrameDue = false;
      this.draw();
    });
  }

  private draw(): void {
    const { camera, canvas, context, tiles } = this;
    this.measure();
    camera.advance(performance.now());
    const { view } = camera;
    const ratio = Math.min(devicePixelRatio, MOST_DEVICE_PIXELS);
    const [width, height] = [Math.round(view.width * ratio), Math.round(view.height * ratio)];
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });

    const isSharp = this.requestTiles(ratio);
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
    const { data, state, layout } = this.store;
    const { die } = this.camera;
    drawDie(pen, die);
    this.heatMap?.draw(pen);
    if (state.showsCells && this.cells) drawCells(pen, this.cells, data.dbu);
    if (needsVeil(layout, pen.view)) drawVeil(pen, die, layout);
    if (state.picked?.shapes.length) drawPickedShape(pen, state.picked.shapes[state.picked.index]);
    if (data.kind === 'answer') this.pins.drawOutlines(pen);
    for (const { probe } of this.store.topicsInView) if (probe) drawProbe(pen, probe);
    const isChosenSeen = state.chosen !== undefined && isSeenInFull(state.chosen.finding, pen.view, data.dbu);
    this.pins.draw(pen, state.chosen, isChosenSeen);
    if (isChosenSeen) drawShapeOutlines(pen, [...this.overlapping, ...this.toChange]);
    if (state.chosen) drawHighlight(pen, state.chosen, data, this.advice);
    if (state.sight?.isTyped) drawTypedPlace(pen, state.sight.box);
    this.ruler.draw(pen);
    if (needsLocator(pen.view, die)) drawLocator(pen, die, this.tiles);
  }

  private noticeFor(view: View): string {
    const { layout } = this.store;
    if (!layout) return 'Markers only: this page was written without the layout.';
    if (!needsVeil(layout, view) || isHeld(layout, [view.x, view.y])) return '';
    return 'Overview only: this file holds shapes only near the markers.';
  }

  /** Of an overlap between drawn shapes: those that reach into it. */
  private shapesThatOverlap({ relation, bbox: [x1, y1, x2, y2], sides }: Finding): SeenShape[] {
    if (!relation || !this.store.layout) return [];
    const { layers, dbu } = this.store.data;
    const inner: Box = [x1 + dbu / 2, y1 + dbu / 2, x2 - dbu / 2, y2 - dbu / 2];
    return shapesIn(this.store.layout, inner, (index) => sides.some(({ layer }) => layer === layers[index].layer));
  }

  private requestTiles(ratio: number): boolean {
    const { store } = this;
    const inFocus = layersInFocus(store);
    const dimsOthers = inFocus.length > 0 && !isolatedRule(store);
    const look = this.looks.get({ inFocus, hidden: hiddenLayers(store), dimsOthers }, ratio);
    const baseLook = this.baseLooks.get({ inFocus: [], hidden: store.state.hiddenLayers }, 1);
    return this.tiles?.request(this.camera.target, ratio, look, baseLook) ?? true;
  }
}

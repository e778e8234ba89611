import type { Box } from '../../page/data';
import {
  atLeast,
  boxAround,
  boxesTouch,
  fitted,
  longerSide,
  type Point,
  toWorld,
  type View,
  windowOf,
} from '../model/view';

const FLIGHT_MS = 450;
const LONG_FLIGHT_MS = 700;
const ZOOM_MS = 140;
const PIXELS_A_UNIT_AT_MOST = 60;
/** How much of the canvas the die takes when it is fitted, and at the least. */
const DIE_SHARE = 0.9;
const SMALLEST_DIE_SHARE = 0.2;

/** Zooms evenly, about the one point that both views show at the same place. */
function between(from: View, to: View, t: number): View {
  const scale = from.scale * (to.scale / from.scale) ** t;
  const isZoom = Math.abs(Math.log(to.scale / from.scale)) > 0.01;
  const share = isZoom ? (1 / scale - 1 / from.scale) / (1 / to.scale - 1 / from.scale) : t;
  return { ...to, scale, x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) };
}

/** Where the canvas looks, and where it is on its way to. */
export class Camera {
  view: View = { x: 0, y: 0, scale: 1, width: 1, height: 1 };
  target = this.view;
  private flight?: { stops: View[]; start: number; duration: number };
  /** Until the reader moves, a new size of the canvas fits this box again. */
  private framed?: { box: Box; share: number };

  constructor(
    readonly die: Box,
    private readonly dbu: number,
    private readonly onChange: () => void,
  ) {
    this.framed = { box: die, share: DIE_SHARE };
  }

  get isFlying(): boolean {
    return this.flight !== undefined;
  }

  resize(width: number, height: number): void {
    if (width === this.view.width && height === this.view.height) return;
    this.view = { ...this.view, width, height };
    this.target = this.framed ? this.fit(this.framed.box, this.framed.share) : { ...this.target, width, height };
    if (this.flight) this.flight.stops = [...this.flight.stops.slice(0, -1), this.target];
    else this.view = this.target;
  }

  /** A far place is reached by way of a view that shows both ends, so that the reader keeps their bearings. */
  flyTo(box: Box, share = DIE_SHARE): void {
    const target = this.fit(box, share);
    const ends = [windowOf(this.view), windowOf(target)];
    if (boxesTouch(ends[0], ends[1])) this.move([target], FLIGHT_MS);
    else this.move([this.fit(boxAround(ends), 1), target], LONG_FLIGHT_MS);
    this.framed = { box, share };
  }

  /** Keeps the layout under that point of the canvas in place. */
  zoomAt([screenX, screenY]: Point, factor: number, isSmooth: boolean): void {
    const base = isSmooth ? this.target : this.view;
    const scale = this.allowed(base.scale * factor);
    const [x, y] = toWorld(base, screenX, screenY);
    const kept = base.scale / scale;
    this.move([{ ...base, scale, x: x + (base.x - x) * kept, y: y + (base.y - y) * kept }], isSmooth ? ZOOM_MS : 0);
  }

  /** Drags the layout by that many pixels. */
  panBy(right: number, down: number): void {
    const { view } = this;
    this.move([{ ...view, x: view.x - right / view.scale, y: view.y + down / view.scale }], 0);
  }

  advance(now: number): void {
    if (!this.flight) return;
    const { stops, start, duration } = this.flight;
    const t = Math.max(0, (now - start) / duration);
    if (t >= 1) {
      this.view = this.target;
      this.flight = undefined;
      return;
    }
    // A step of the wheel must answer at once; a flight may gather speed.
    const eased = (duration === ZOOM_MS ? t * (2 - t) : t * t * (3 - 2 * t)) * (stops.length - 1);
    const leg = Math.floor(eased);
    const { width, height } = this.target;
    this.view = { ...between(stops[leg], stops[leg + 1], eased - leg), width, height };
  }

  private fit(box: Box, share: number): View {
    const view = fitted(this.view, atLeast(box, this.dbu), share);
    return { ...view, scale: Math.min(view.scale, PIXELS_A_UNIT_AT_MOST / this.dbu) };
  }

  private allowed(scale: number): number {
    const least = (SMALLEST_DIE_SHARE * Math.min(this.view.width, this.view.height)) / longerSide(this.die);
    return Math.min(Math.max(scale, least), PIXELS_A_UNIT_AT_MOST / this.dbu);
  }

  private move(stops: View[], duration: number): void {
    const isInstant = duration === 0 || matchMedia('(prefers-reduced-motion: reduce)').matches;
    this.target = stops[stops.length - 1];
    this.flight = isInstant ? undefined : { stops: [this.view, ...stops], start: performance.now(), duration };
    if (isInstant) this.view = this.target;
    this.framed = undefined;
    this.onChange();
  }
}

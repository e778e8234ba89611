import type { Camera } from './camera';
import type { Point } from '../model/view';

/** Pixels that a pointer may slip during a tap. */
const TAP_SLIP = 5;
const ZOOM_A_WHEEL_PIXEL = 0.0035;
const ZOOM_A_PINCH_PIXEL = 0.012;
const PIXELS_A_WHEEL_LINE = 33;
const MOST_WHEEL_PIXELS = 300;
const KEY_PAN = 80;

const ARROWS: Record<string, Point | undefined> = {
  ArrowLeft: [KEY_PAN, 0],
  ArrowRight: [-KEY_PAN, 0],
  ArrowUp: [0, KEY_PAN],
  ArrowDown: [0, -KEY_PAN],
};

export interface PointerListener {
  tap(at: Point): void;
  /** Nothing when the pointer has left. */
  hover(at: Point | undefined): void;
}

const pointOf = (event: MouseEvent): Point => [event.offsetX, event.offsetY];
const distance = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** Dragging, pinching, the wheel and the arrow keys. */
export function setUpGestures(canvas: HTMLCanvasElement, camera: Camera, listener: PointerListener): void {
  const pointers = new Map<number, Point>();
  let tapStart: Point | undefined;

  canvas.addEventListener('pointerdown', (event) => {
    if (event.button === 2) return;
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, pointOf(event));
    tapStart = pointers.size === 1 ? pointOf(event) : undefined;
  });
  canvas.addEventListener('pointermove', (event) => {
    const now = pointOf(event);
    const before = pointers.get(event.pointerId);
    if (!before) return listener.hover(now);
    if (tapStart && distance(tapStart, now) < TAP_SLIP) return;
    tapStart = undefined;
    pointers.set(event.pointerId, now);
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    camera.panBy((now[0] - before[0]) / pointers.size, (now[1] - before[1]) / pointers.size);
    if (other && distance(before, other) > 0) {
      const middle: Point = [(now[0] + other[0]) / 2, (now[1] + other[1]) / 2];
      camera.zoomAt(middle, distance(now, other) / distance(before, other), false);
    }
  });
  canvas.addEventListener('pointerup', (event) => {
    if (pointers.delete(event.pointerId) && tapStart) listener.tap(tapStart);
  });
  canvas.addEventListener('pointercancel', (event) => pointers.delete(event.pointerId));
  canvas.addEventListener('pointerleave', () => listener.hover(undefined));

  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_A_WHEEL_LINE);
    const limited = Math.max(-MOST_WHEEL_PIXELS, Math.min(MOST_WHEEL_PIXELS, pixels));
    // A pinch on a touchpad comes as the wheel with Ctrl.
    camera.zoomAt(pointOf(event), Math.exp(-limited * (event.ctrlKey ? ZOOM_A_PINCH_PIXEL : ZOOM_A_WHEEL_PIXEL)), true);
  };
  canvas.addEventListener('wheel', onWheel, { passive: false });
  canvas.addEventListener('keydown', (event) => {
    const step = ARROWS[event.key];
    if (!step) return;
    event.preventDefault();
    camera.panBy(...step);
  });
}

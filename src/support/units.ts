/** A length in database units as micrometres, free of the noise that multiplying leaves. */
export function inMicrometres(units: number, dbu: number): number {
  return Number((units * dbu).toPrecision(13));
}

export function boxInMicrometres(
  { x1, y1, x2, y2 }: { x1: number; y1: number; x2: number; y2: number },
  dbu: number,
): [number, number, number, number] {
  return [inMicrometres(x1, dbu), inMicrometres(y1, dbu), inMicrometres(x2, dbu), inMicrometres(y2, dbu)];
}

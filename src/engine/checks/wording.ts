/** Enough digits to tell a value from a limit that it misses by one database unit. It never rounds up to the limit. */
export function figure(value: number, limit?: number): string {
  const short = Number(value.toFixed(4));
  return String(short === limit && value !== limit ? value : short);
}

export const length = (micrometres: number, limit?: number): string => `${figure(micrometres, limit)} µm`;

export const area = (squareMicrometres: number): string => `${Number(squareMicrometres.toPrecision(7))} µm²`;

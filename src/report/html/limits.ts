/** What keeps a page small and quick, whatever the run. The page says so where one of these applies. */
export interface PageLimits {
  /** Violations in the list and on the picture. */
  findings: number;
  /** Coordinates in all markers and nets. Past it, those of more than `SMALL_MARKER` are shown as their boxes. */
  markerCoordinates: number;
  /** Density windows over all rules. */
  windows: number;
  /** The stored size, as `storedSize` counts it, up to which the whole hierarchy is embedded. */
  wholeLayout: number;
  /** The same for the surroundings of the violations in a bigger layout. */
  surroundings: number;
}

export const PAGE_LIMITS: PageLimits = {
  findings: 50_000,
  markerCoordinates: 2_000_000,
  windows: 100_000,
  wholeLayout: 2_500_000,
  surroundings: 600_000,
};

export const SMALL_MARKER = 64;

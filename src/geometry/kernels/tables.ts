// Where the kernels' own tables lie in memory. Pages that are never touched cost nothing.

/** As MAX_COLUMNS in region/columns.ts. */
export const COLUMNS: i32 = 1 << 21;
export const MAX_DIGIT_BITS: i32 = 16;
export const MAX_BUCKETS: i32 = 1 << 12;

/** For kernels with more than one result. */
export const RESULTS: usize = 1 << 16;
export const DIGIT_STARTS: usize = RESULTS + 64;
export const BUCKETS: usize = DIGIT_STARTS + (4 << MAX_DIGIT_BITS);
export const BREAKPOINT_GROUPS: usize = BUCKETS + 8 * (MAX_BUCKETS + 8);
export const BREAKPOINT_BITS: usize = BREAKPOINT_GROUPS + (COLUMNS >> 9);
export const BREAKPOINTS: usize = BREAKPOINT_BITS + (COLUMNS >> 3);
export const PENDING_CHANGES: usize = BREAKPOINTS + 8 * COLUMNS;
export const OPEN_ENDS: usize = PENDING_CHANGES + 4 * COLUMNS;
export const TABLES_END: usize = OPEN_ENDS + 4 * COLUMNS;

export function intAt(array: usize, index: i32): i32 {
  return load<i32>(array + (usize(index) << 2));
}

export function setInt(array: usize, index: i32, value: i32): void {
  store<i32>(array + (usize(index) << 2), value);
}

// Where the kernels' own tables lie in memory. Pages that are never touched cost nothing.

/** As MAX_COLUMNS in region/columns.ts. */
export const COLUMNS: i32 = 1 << 21;
export const MAX_DIGIT_BITS: i32 = 16;
export const MAX_BUCKETS: i32 = 1 << 12;

/** For kernels with more than one result. */
export const RESULTS: usize = 1 << 16;
export const DIGIT_STARTS: usize = RESULTS + 64;
export const BUCKETS: usize = DIGIT_STARTS + (4 << MAX_DIGIT_BITS);
/** The two levels of columns.ts. */
export const COLUMN_SET_BYTES: usize = (COLUMNS >> 3) + (COLUMNS >> 9);
export const BREAKPOINT_SET: usize = BUCKETS + 8 * (MAX_BUCKETS + 8);
export const BREAKPOINTS: usize = BREAKPOINT_SET + COLUMN_SET_BYTES;
export const PENDING_SET: usize = BREAKPOINTS + 8 * COLUMNS;
export const PENDING_CHANGES: usize = PENDING_SET + COLUMN_SET_BYTES;
export const FIRST_LINE: usize = PENDING_CHANGES + 4 * COLUMNS;
export const SECOND_LINE: usize = FIRST_LINE + COLUMN_SET_BYTES + 4 * COLUMNS;
export const OPEN_ENDS: usize = SECOND_LINE + COLUMN_SET_BYTES + 4 * COLUMNS;
export const TABLES_END: usize = OPEN_ENDS + 4 * COLUMNS;

export function intAt(array: usize, index: i32): i32 {
  return load<i32>(array + (usize(index) << 2));
}

export function setInt(array: usize, index: i32, value: i32): void {
  store<i32>(array + (usize(index) << 2), value);
}

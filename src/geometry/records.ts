/** Throws unless `records` is an Int32Array of whole records. Other arrays would be rounded without notice. */
export function checkRecords(records: Int32Array, stride: number, what: string): void {
  // Not instanceof, which fails for arrays from another realm.
  if (records?.[Symbol.toStringTag] !== 'Int32Array') throw new TypeError(`The ${what} must be an Int32Array.`);
  if (records.length % stride !== 0) {
    throw new RangeError(`The ${what} take ${stride} numbers each, but the array holds ${records.length}.`);
  }
}

/** Throws unless `boxes` holds x1, y1, x2, y2 for each box, with x1 <= x2 and y1 <= y2. */
export function checkBoxes(boxes: Int32Array): void {
  checkRecords(boxes, 4, 'boxes');
  for (let at = 0; at < boxes.length; at += 4) {
    if (boxes[at] > boxes[at + 2] || boxes[at + 1] > boxes[at + 3]) {
      throw new RangeError(`Box ${at / 4} (${boxes.subarray(at, at + 4).join(', ')}) needs x1 <= x2 and y1 <= y2.`);
    }
  }
}

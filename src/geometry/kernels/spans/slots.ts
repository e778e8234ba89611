// The places on the sweep line, from below: a linked list for neighbours, and a treap over it for searches.
import { take } from './memory';

@unmanaged
export class Slot {
  /** The address of its track, or 0 while it is free. */
  holder: usize;
  below: Slot;
  above: Slot;
  lowerChild: Slot;
  upperChild: Slot;
  parent: Slot;
  priority: u32;
  isChanged: i32;
}

export const NO_SLOT = changetype<Slot>(0);

/** Below all others. The treap hangs from it as its upper child. */
export let bottom = NO_SLOT;
/** Above all others, and not in the treap. */
export let top = NO_SLOT;
/** Free slots are chained by `above`. */
let free = NO_SLOT;
let random: u32 = 1;

export function clearSlots(): void {
  free = NO_SLOT;
  bottom = newSlot();
  top = newSlot();
  link(bottom, top);
}

export function insertAbove(below: Slot): Slot {
  const above = below.above;
  const slot = newSlot();
  link(below, slot);
  link(slot, above);
  if (below.upperChild === NO_SLOT) hang(slot, below, true);
  else hang(slot, above, false);
  while (slot.parent !== bottom && slot.priority > slot.parent.priority) lift(slot);
  return slot;
}

export function remove(slot: Slot): void {
  while (slot.lowerChild !== NO_SLOT && slot.upperChild !== NO_SLOT) {
    lift(slot.lowerChild.priority > slot.upperChild.priority ? slot.lowerChild : slot.upperChild);
  }
  hang(slot.lowerChild === NO_SLOT ? slot.upperChild : slot.lowerChild, slot.parent, isUpperChild(slot));
  link(slot.below, slot.above);
  slot.holder = 0;
  slot.above = free;
  free = slot;
}

/** One that is used again stays changed, since it is still listed as that. */
function newSlot(): Slot {
  let slot = free;
  if (slot === NO_SLOT) {
    slot = changetype<Slot>(take(1, offsetof<Slot>()));
    slot.isChanged = 0;
  } else free = slot.above;
  slot.lowerChild = slot.upperChild = NO_SLOT;
  slot.priority = random = random * 1664525 + 1013904223;
  return slot;
}

function link(lower: Slot, upper: Slot): void {
  lower.above = upper;
  upper.below = lower;
}

function isUpperChild(slot: Slot): bool {
  return slot.parent.upperChild === slot;
}

function hang(slot: Slot, parent: Slot, isUpper: bool): void {
  if (isUpper) parent.upperChild = slot;
  else parent.lowerChild = slot;
  if (slot !== NO_SLOT) slot.parent = parent;
}

/** Rotates it into its parent's place. */
function lift(slot: Slot): void {
  const parent = slot.parent;
  const isUpper = isUpperChild(slot);
  hang(slot, parent.parent, isUpperChild(parent));
  hang(isUpper ? slot.lowerChild : slot.upperChild, parent, isUpper);
  hang(parent, slot, !isUpper);
}

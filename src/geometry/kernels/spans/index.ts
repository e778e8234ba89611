export { joinBends } from './bends';
export { sortEnds } from './ends';
export { fillSpans, sumSpans } from './fill';
export { lendMemory } from './memory';
export { spreadFlat } from './span';
export { findTouches } from './touches';

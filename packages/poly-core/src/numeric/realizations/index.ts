export { linearizeSplit } from './linearization.js';
export { staircaseFraction, type RankOfStep } from './staircase-fraction.js';

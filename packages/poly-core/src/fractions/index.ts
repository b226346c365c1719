export { controllerForm, type ControllerForm } from './controller-form.js';
export { leftCoprimeFraction, rightCoprimeFraction } from './coprime-fraction.js';
export { realizeFraction } from './realize-fraction.js';
export { staircaseFraction, type RankOfStep } from './staircase-fraction.js';

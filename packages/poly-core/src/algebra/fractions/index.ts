export { controllerForm, type ControllerForm } from './controller-form.js';
export { normalizeFraction } from './normalize.js';
export { realizeFraction } from './realize-fraction.js';

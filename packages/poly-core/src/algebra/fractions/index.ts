export { controllerForm, type ControllerForm } from './controller-form.js';
export { realizeFraction } from './realize-fraction.js';

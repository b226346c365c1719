export { padeWarning, requirePadeOrder } from './pade.js';

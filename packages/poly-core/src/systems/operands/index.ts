export type { Signals } from './signals.js';

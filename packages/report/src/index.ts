export { analyze, type Analysis, type AnalyzeOptions } from './analyze/analyze.js';
export type { FixedModesRow } from './analyze/fixed-modes.js';
export { plugin } from './plugin.js';
export { renderText } from './text/render-text.js';
export type { TextOptions } from './text/style.js';
export type { DetailOptions } from './document/printing.js';
export type { Clock } from './document/roots.js';
export { gainResponse, type GainResponse } from './responses/gains.js';
export { stepResponse, type StepResponse } from './responses/step.js';

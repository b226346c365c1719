export { analyze, type Analysis, type AnalyzeOptions } from './analyze/analyze.js';
export { plugin } from './plugin.js';
export { renderText } from './text/render-text.js';
export type { TextOptions } from './text/style.js';

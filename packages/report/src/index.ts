export { plugin } from './plugin.js';
export { renderText } from './text/render-text.js';
export type { TextOptions } from './text/style.js';

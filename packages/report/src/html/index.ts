export { renderFragment, renderHtml, renderSvg, type HtmlOptions } from './render-html.js';
export { reportStyle } from './style.js';

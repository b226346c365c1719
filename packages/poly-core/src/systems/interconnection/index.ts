export { closeLoop } from './close-loop.js';
export { inSeries } from './in-series.js';
export { gainModel } from './models.js';

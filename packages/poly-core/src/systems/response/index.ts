export { frequencyResponse } from './frequency-response.js';

export { frequencyResponse, responseFunction } from './frequency-response.js';

export { fft, type FftOptions } from './fft.js';
export { frequencyResponse } from './frequency-response.js';

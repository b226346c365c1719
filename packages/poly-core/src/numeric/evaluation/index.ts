export { fft, type FftOptions } from './fft.js';
export { typicalRadius } from './samples.js';

export { fft, type FftOptions } from './fft.js';

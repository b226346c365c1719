import { it } from 'vitest';
import { C, fft, Matrix } from '../../index.js';
import { expectClose, gaussianMatrix } from '../dense/floats.fixtures.js';
import { onUnitCircle } from './fft.js';

it.each([0, 1, 2, 3, 8, 12, 37, 64])(
  'is the Fourier matrix of size %d, and has an inverse',
  (size) => {
    const x = gaussianMatrix(C, 1, size);
    const F = Matrix.build(C, size, size, (j, k) => onUnitCircle((-2 * Math.PI * j * k) / size));
    const transform = fft(x.entries);
    expectClose(Matrix.from(C, [transform]), x.mul(F));
    expectClose(Matrix.from(C, [fft(transform, { inverse: true })]), x);
  },
);

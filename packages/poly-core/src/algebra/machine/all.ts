// The entry of the WebAssembly module. Its files keep to what TypeScript and AssemblyScript share:
// functions of numbers, with no arrays, objects or closures, and no `/` between two `Int`s.
export * from '../../numeric/kernels/elimination.js';
export * from '../../numeric/kernels/logarithms.js';
export * from '../../numeric/kernels/product.js';
export * from '../../numeric/kernels/rotations.js';
export * from '../kernels/limbs.js';
export * from '../kernels/approximants.js';
export * from '../kernels/arithmetic.js';
export * from '../kernels/elimination.js';
export * from '../kernels/lanes.js';
export * from '../kernels/polynomials.js';
export * from '../kernels/product.js';
export * from '../kernels/rows.js';
export * from '../kernels/weak-popov.js';

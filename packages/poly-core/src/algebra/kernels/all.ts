// The WebAssembly module of the residues. Kernels keep to what TypeScript and AssemblyScript share:
// functions of numbers, with no arrays, objects or closures, and no `/` between two `Int`s.
export * from './limbs.js';
export * from './approximants.js';
export * from './arithmetic.js';
export * from './elimination.js';
export * from './lanes.js';
export * from './polynomials.js';
export * from './product.js';
export * from './rows.js';
export * from './weak-popov.js';

// The entry of the WebAssembly module. Its files keep to what TypeScript and AssemblyScript share:
// functions of numbers, with no arrays, objects or closures, and no `/` between two `Int`s.
export * from './float-elimination.js';
export * from './float-logarithms.js';
export * from './float-product.js';
export * from './float-rotations.js';
export * from './limbs.js';
export * from './residue-approximants.js';
export * from './residue-arithmetic.js';
export * from './residue-elimination.js';
export * from './residue-lanes.js';
export * from './residue-polynomials.js';
export * from './residue-product.js';
export * from './residue-rows.js';
export * from './residue-weak-popov.js';

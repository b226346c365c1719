// The WebAssembly module of the doubles, under the same rules as that of the residues.
export * from './elimination.js';
export * from './logarithms.js';
export * from './product.js';
export * from './rotation-lists.js';
export * from './rotations.js';
export * from './window.js';

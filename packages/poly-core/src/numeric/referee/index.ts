export { exactValues, inFieldOfData } from './conversions.js';
export { primeImages } from './prime-image.js';
export { mayMove } from './referee.js';

export { takeSystem, type TakenSystem } from './take-system.js';

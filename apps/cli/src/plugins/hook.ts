import type { ResolveHook } from 'node:module';

const CORE = new URL('./core.js', import.meta.url).href;

/**
 * A module hook that gives outside plugins the command's own core. With a second copy, their
 * polynomials and errors would not be instances of the classes that the command knows.
 */
export const resolve: ResolveHook = (specifier, context, next) =>
  next(specifier === '@polymat/poly-core' ? CORE : specifier, context);

import { existsSync } from 'node:fs';

const CORE_ENTRY = /^@polymat\/poly-core((?:\/[\w-]+)*)$/;

/**
 * A module hook that gives outside plugins the command's own core. With a second copy, their
 * polynomials and errors would not be instances of the classes that the command knows.
 * `scripts/core-entries.js` writes a module for each entry of the core.
 */
export function resolve<HookContext, Resolved>(
  specifier: string,
  context: HookContext,
  next: (specifier: string, context: HookContext) => Resolved,
): Resolved | { url: string; shortCircuit: true } {
  const subpath = CORE_ENTRY.exec(specifier)?.[1];
  if (subpath === undefined) return next(specifier, context);
  const entry = new URL(`./core${subpath}.js`, import.meta.url);
  if (!existsSync(entry)) throw new Error(`this version of polymat has no ${specifier}.`);
  return { url: entry.href, shortCircuit: true };
}

import type { ErrorCode } from '@polymat/poly-core';

/** 1 where the mathematics refuses, 2 where the request is at fault, and 70 for a bug. */
export function exitStatus(code: ErrorCode): number {
  if (code === 'internal') return 70;
  return ['unsupported-field', 'parse', 'bad-input', 'limit'].includes(code) ? 2 : 1;
}

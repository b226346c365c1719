import { PolymatError, type ErrorCode } from '@polymat/poly-core';

/** The result of a step, or `undefined` if it is refused with one of the codes. */
export function unlessRefused<Result>(
  codes: ErrorCode | readonly ErrorCode[],
  step: () => Result,
): Result | undefined {
  try {
    return step();
  } catch (error) {
    if (error instanceof PolymatError && [codes].flat().includes(error.code)) return undefined;
    throw error;
  }
}

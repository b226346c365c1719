// The primitives in `R` and `C`. One that is undefined runs on the generic engine.
export const floatPolynomialDeterminant = undefined;
export const floatCramer = undefined;
export const floatTransfer = undefined;
export const floatControllablePart = undefined;
export const floatSplit = undefined;
export const floatMinimalPart = undefined;

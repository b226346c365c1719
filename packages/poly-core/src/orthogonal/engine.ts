// The primitives in `R` and `C`. One that is undefined runs on the generic engine.
export const floatEchelon = undefined;
export const floatRank = undefined;
export const floatNullSpace = undefined;
export const floatSolve = undefined;
export const floatDeterminant = undefined;
export const floatCharacteristicPolynomial = undefined;
export const floatPolynomialDeterminant = undefined;
export const floatCramer = undefined;
export const floatTransfer = undefined;
export const floatControllablePart = undefined;
export const floatSplit = undefined;
export const floatMinimalPart = undefined;

// The primitives in `R` and `C`. One that is undefined runs on the generic engine.
export const floatPolynomialDeterminant = undefined;
export const floatCramer = undefined;

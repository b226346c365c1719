export const floatProduct = undefined;

/** The frequencies from `low` to `high`, in rad/s. The last band of a sweep ends at infinity. */
export interface Band {
  readonly low: number;
  readonly high: number;
}

/** A band at an end of the axis gives up this many times its finite edge, or keeps that share of it. */
const END_RATIO = 4;

/** Two parts of a band that starts above 0 or ends below infinity. */
export function split({ low, high }: Band): [Band, Band] {
  const inner = high > END_RATIO * low ? Math.sqrt(low * high) : (low + high) / 2;
  const edge = high === Infinity ? END_RATIO * low : low === 0 ? high / END_RATIO : inner;
  return [
    { low, high: edge },
    { low: edge, high },
  ];
}

export function centreOf({ low, high }: Band): number {
  return (low + high) / 2;
}

export function radiusOf({ low, high }: Band): number {
  return (high - low) / 2;
}

/** A function is within this many times its second derivative of its chord over the band. */
export function sagOf(band: Band): number {
  return radiusOf(band) ** 2 / 2;
}

/** Which region is stable: the open left half-plane, or the open unit disc. */
export type Time = 'continuous' | 'discrete';

import { lazy } from '@polymat/poly-core';
import { split, type Band } from './band.js';
import type { Bound } from './bounds.js';
import type { DelayResponse, Envelope } from './delay-response.js';

/** A band with its bounds and its parts. They are made on demand, and serve all peaks and margins. */
export interface Cell extends Band {
  sag(): Bound | undefined;
  envelope(): Envelope | undefined;
  parts(): Cell[];
}

/** A search through this many cells takes about a second. It then gives the bound that it has reached. */
export const MOST_CELLS = 10_000;

export function cellsOf(response: DelayResponse): Cell[] {
  const cellOf = (band: Band): Cell => ({
    ...band,
    sag: lazy(() => response.sag(band)),
    envelope: lazy(() => response.envelope(band)),
    parts: lazy(() => split(band).map(cellOf)),
  });
  return response.bands.map(cellOf);
}

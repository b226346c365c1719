import { unlessRefused } from '@polymat/loops';
import {
  C,
  PolymatError,
  range,
  sum,
  type Context,
  type SystemLike,
  type Warning,
} from '@polymat/poly-core';
import { pairings, type Pairing } from '../analysis/pairings.js';
import { refuseInput } from '../plant/stations.js';
import { inverseOf, type PlantResponse } from './response.js';

export function requirePairing(inputs: readonly number[], size: number): void {
  const all = range(1, size + 1);
  if (Array.isArray(inputs) && inputs.length === size && all.every((k) => inputs.includes(k)))
    return;
  refuseInput(
    `inputs must give each output an input of its own, such as [${all.join(', ')}], not ${JSON.stringify(inputs)}.`,
  );
}

/** The recommended pairing. Without one, that whose relative gains are nearest 1 in the middle of the band. */
export function choosePairing(
  plant: SystemLike<unknown>,
  response: PlantResponse,
  isDecoupled: boolean,
  context: Context,
): { inputs: number[]; warnings: Warning[] } {
  const listed = unlessRefused('limit', () => pairings(plant, {}, context));
  if (listed?.recommended) return { inputs: listed.recommended, warnings: [] };
  const [{ G }] = response.at(
    response.frequencies.filter((w) => w * w > response.low * response.high),
  );
  if (!listed)
    refuseInput(`No pairing is recommended for as many as ${G.rows} loops. Give inputs.`);
  const usable = listed.pairings.filter(({ stabilizable }) => stabilizable || isDecoupled);
  if (usable.length === 0)
    throw fixedModeError(listed.pairings[0], 'No other pairing is free of one.');
  if (G.rows === 1) return { inputs: [1], warnings: [] };

  const inverse = inverseOf(G, context);
  const distance = ({ inputs }: Pairing<unknown>): number =>
    sum(
      G.entries.map((g, k) => {
        const [i, j] = [Math.floor(k / G.rows), k % G.rows];
        const relative = C.mul(g, inverse?.get(j, i) ?? C.zero);
        return C.abs(inputs[i] === j + 1 ? C.sub(relative, C.one) : relative);
      }),
    );
  const { inputs } = usable.reduce((best, one) => (distance(one) < distance(best) ? one : best));
  const message =
    `The gain at rest recommends no pairing, so inputs [${inputs.join(', ')}] were chosen by the ` +
    'relative gains at a middle frequency. The loops may not stay stable if one of them is opened.';
  return { inputs, warnings: [{ code: 'no-recommended-pairing', message }] };
}

/** Refuses a pairing that has an unstable fixed mode. */
export function requireStabilizable(
  plant: SystemLike<unknown>,
  inputs: readonly number[],
  context: Context,
): void {
  const listed = unlessRefused('limit', () => pairings(plant, {}, context));
  const own = listed?.pairings.find((pairing) => String(pairing.inputs) === String(inputs));
  if (own && !own.stabilizable) throw fixedModeError(own, 'See pairings for the others.');
}

function fixedModeError(
  { inputs, fixedPolynomial }: Pairing<unknown>,
  advice: string,
): PolymatError {
  const message = `The pairing [${inputs.join(', ')}] has an unstable fixed mode: no such loops move the roots of ${fixedPolynomial}. ${advice}`;
  return new PolymatError('no-solution', message);
}

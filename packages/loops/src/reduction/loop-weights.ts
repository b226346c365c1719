import type { Matrix } from '@polymat/poly-core';
import { frobeniusNorm, qr, type Context, type Model } from '@polymat/poly-core';
import { balancingOf, gramianFactors, type Balancing } from '../gramians/factors.js';
import { allMaps, illPosed, loopChannels } from '../loop/closed-loop.js';
import { schurModel } from '../modes/split.js';

/**
 * Balancings of the last `count` states of a controller, by their blocks of the Gramians of the loop
 * (Ceton, Wortelboer and Bosgra 1993; Varga and Anderson 2003). The controller need not be stable.
 *
 * To first order, a change ΔK moves S by −SG·ΔK·S, SG by −SG·ΔK·SG and Si by −Si·ΔK·SG. There is one
 * balancing for the weights of each, and one for all together, which comes first.
 */
export function loopBalancings(
  G: Model<number>,
  K: Model<number>,
  count: number,
  context: Context,
): Balancing[] {
  const closed = allMaps(G, K, context);
  if (!closed) throw illPosed(' in double precision');
  const { model, Q } = schurModel(closed, context);
  const toController = Q.sliceRows(Q.rows - count).transpose();
  const { T, Ti } = loopChannels(G.D.rows, G.D.columns);
  const [outer, inner] = [T, Ti].map(({ inputs, outputs }) => {
    const part = { ...model, B: model.B.selectColumns(inputs), C: model.C.selectRows(outputs) };
    const { Rc, Ro } = gramianFactors(part, context);
    return { Rc: Rc.mul(toController, context), Ro: Ro.mul(toController, context) };
  });
  const both = (name: 'Rc' | 'Ro'): Matrix<number> => {
    const [first, second] = [outer[name], inner[name]].map((M) =>
      M.scale(1 / (frobeniusNorm(M) || 1)),
    );
    return first.above(second);
  };
  const square = (M: Matrix<number>): Matrix<number> => qr(M, {}, context).R.sliceRows(0, count);
  return [
    [both('Rc'), both('Ro')],
    [outer.Rc, outer.Ro],
    [inner.Rc, outer.Ro],
    [inner.Rc, inner.Ro],
  ].map(([Rc, Ro]) => balancingOf({ Rc: square(Rc), Ro: square(Ro) }, context));
}

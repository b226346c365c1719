import { short } from '@polymat/loops';
import { PolymatError, type Warning } from '@polymat/poly-core';
import type { Channel } from './channels.js';
import type { Gains } from './law.js';
import type { Wiring } from './sampled-loop.js';
import type { Overruns } from './space.js';

/** A bound that a tuning is within 1% of has stopped the search. */
const AT_A_BOUND = -0.01;

export function boundWarnings({ gain, integral }: Overruns, loop: number): Warning[] {
  const warnings: Warning[] = [];
  if (gain > AT_A_BOUND) {
    const message = `Nothing in the model limits the gain of loop ${loop + 1}, so it was stopped where the dynamics of the model end. Add the lag or the delay of its actuator and sensor.`;
    warnings.push({ code: 'gain-limited', message });
  }
  if (integral > AT_A_BOUND) {
    const message = `Steps of the references call for no integral action in loop ${loop + 1}, so it has the least that is searched, and removes a load slowly. Raise its ki, and judge that with loop.`;
    warnings.push({ code: 'weak-integral', message });
  }
  return warnings;
}

/** Among several loops, those that act against the sign of their own gain at rest. */
export function signWarnings(gains: readonly Gains[], channels: readonly Channel[]): Warning[] {
  return gains.flatMap(({ ki }, j) => {
    if (gains.length === 1 || Math.sign(ki) === channels[j].sign) return [];
    const message = `Loop ${j + 1} acts against the sign of its own gain at rest. Unless it holds an unstable pole, it is stable only while the other loops are closed.`;
    return [{ code: 'reversed-loop', message }];
  });
}

interface Sought extends Wiring {
  readonly form: string;
  readonly peak: number;
}

/** `reached` is the least `loopPeak` of a stable loop that the search has met. */
export function notFound({ form, peak, inputs, decoupler }: Sought, reached: number): PolymatError {
  const loops = `No ${form.toUpperCase()} loops on the inputs [${inputs.join(', ')}] were found that`;
  const fact =
    reached < Infinity
      ? `keep loopPeak at most ${peak}: the least was ${short(reached)}`
      : 'stabilize the plant';
  const changes = [
    ...(reached < Infinity ? ['a higher peak'] : []),
    ...(form === 'pi' ? ['the form pid'] : []),
    ...(inputs.length > 1 ? ['other inputs'] : []),
    ...(inputs.length > 1 && !decoupler ? ['a decoupler'] : []),
    'a full controller from lqg or loop-shape',
  ];
  return new PolymatError('no-convergence', `${loops} ${fact}. Try ${changes.join(', or ')}.`);
}

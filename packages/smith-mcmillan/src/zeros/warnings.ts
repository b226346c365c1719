import type { Time, Warning } from '@polymat/poly-core';

export function cancellationWarning(time: Time): Warning {
  const region = time === 'discrete' ? 'unit disc' : 'left half-plane';
  return {
    code: 'unstable-cancellation',
    message: `A hidden mode lies outside the open ${region}. The transfer matrix does not show it, and no output feedback moves it: see the decoupling zeros.`,
  };
}

export function improperWarning(): Warning {
  return {
    code: 'improper',
    message:
      'The system has a pole at infinity, so stable finite poles do not make it stable from input to output.',
  };
}

export function fragileWarning(): Warning {
  return {
    code: 'fragile',
    message:
      'A pole or zero misses another one, or the stability boundary, by less than 1e-9 of the largest pole. The answer is exact for the numbers as typed; if they are rounded, use the field R (or C) with a tolerance.',
  };
}

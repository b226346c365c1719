/** A frequency, and the value of a function there. */
export interface Sample {
  readonly frequency: number;
  readonly value: number;
}

const GOLDEN_SHARE = (3 - Math.sqrt(5)) / 2;

/** Ends this near the top leave it 1e-6 of the width of a peak to move, and are above the noise. */
const FLAT = 1e-12;

/** The golden section alone narrows an interval to 2⁻⁵² in 75 steps, and has every other one. */
const MOST_STEPS = 150;

/**
 * A local maximum between two frequencies, from a point between them that is no lower than they are.
 * Steps to the vertex of a parabola take turns with those of the golden section.
 */
export function climb(f: (frequency: number) => number, bracket: readonly Sample[]): Sample {
  let [left, top, right] = bracket;
  for (let step = 0; step < MOST_STEPS; step++) {
    const [below, above] = [top.frequency - left.frequency, right.frequency - top.frequency];
    const [rise, fall] = [top.value - left.value, top.value - right.value];
    if (!(Math.max(rise, fall) > FLAT * top.value)) break;
    if (below + above <= 4 * Number.EPSILON * top.frequency) break;

    const vertex = (above ** 2 * rise - below ** 2 * fall) / (above * rise + below * fall) / 2;
    const move = step % 2 === 0 && vertex ? vertex : towardsWiderSide(below, above);
    const frequency = top.frequency + move;
    if (frequency === top.frequency) continue;
    const next = { frequency, value: f(frequency) };
    if (next.value > top.value)
      [left, top, right] = move > 0 ? [top, next, right] : [left, next, top];
    else if (move > 0) right = next;
    else left = next;
  }
  return top;
}

/** A side that is far wider than the other is cut at the geometric mean of the two. */
function towardsWiderSide(below: number, above: number): number {
  const length = Math.min(GOLDEN_SHARE * Math.max(below, above), Math.sqrt(below * above));
  return above > below ? length : -length;
}

/** The highest of the samples, climbed to its top if it has finite neighbours. They are ascending. */
export function summit(f: (frequency: number) => number, frequencies: readonly number[]): Sample {
  const samples = frequencies.map((frequency) => ({ frequency, value: f(frequency) }));
  const best = samples.reduce((most, { value }, k) => (value > samples[most].value ? k : most), 0);
  const bracket = samples.slice(Math.max(best - 1, 0), best + 2);
  const isInside = bracket.length === 3 && bracket[2].frequency < Infinity;
  return isInside ? climb(f, bracket) : samples[best];
}

import { PolymatError, range, type Request } from '@polymat/poly-core';
import type { ReadOptions } from '../workspace/read-options.js';
import { arrangeColumns, unitWords, type Response } from './headers.js';
import { decimalIn, type Cell } from './rows.js';

/** Units, and how each is turned into rad/s, a plain ratio or radians. */
interface Quantity {
  readonly flag: string;
  readonly choices: string;
  readonly units: readonly (readonly [RegExp, (value: number) => number])[];
}

const FREQUENCY: Quantity = {
  flag: '--frequency-unit',
  choices: 'Hz or rad/s',
  units: [
    [/^rad(?:ps|\/s|\/sec|s)?$/i, (omega) => omega],
    [/^(?:hz|hertz)$/i, (f) => 2 * Math.PI * f],
    [/^khz$/i, (f) => 2e3 * Math.PI * f],
    [/^MHz$/, (f) => 2e6 * Math.PI * f],
    [/^ghz$/i, (f) => 2e9 * Math.PI * f],
  ],
};

const MAGNITUDE: Quantity = {
  flag: '--magnitude-unit',
  choices: 'dB or linear',
  units: [
    [/^db$/i, (level) => 10 ** (level / 20)],
    [/^(?:lin|linear|abs)$/i, (ratio) => ratio],
  ],
};

const PHASE: Quantity = {
  flag: '--phase-unit',
  choices: 'deg or rad',
  units: [
    [/^(?:deg|degrees?|[°º])$/i, (angle) => (angle * Math.PI) / 180],
    [/^(?:rad|radians?)$/i, (angle) => angle],
  ],
};

const PARTS = {
  re: /(?<!\p{L})re(?:al)?(?!\p{L})|^re(?!sp)/iu,
  im: /(?<!\p{L})im(?:ag|aginary)?(?!\p{L})|^im/iu,
  mag: /(?<!\p{L})(?:mag|gain|ampl)/iu,
  phase: /(?<!\p{L})(?:phase|angle)/iu,
} as const;

/** The samples at s = iω in a table. */
export function readFrequencyResponse(response: Response, options: ReadOptions): Request {
  const { source, headers } = response;
  const kinds = headers.map(({ text }) =>
    (['phase', 'mag', 'im', 're'] as const).find((part) => PARTS[part].test(text)),
  );
  const columnsOf = (...parts: string[]): number[] =>
    range(1, headers.length).filter((j) => parts.includes(kinds[j] ?? 'unknown'));
  // Singular values, as `frequency-response` writes them, follow from the entries.
  const unknown = columnsOf('unknown').find((j) => !/^sigma\d+$/.test(headers[j].text));
  if (unknown !== undefined) {
    const message = 'Each entry needs two columns, headed re and im, or mag and phase.';
    throw source.errorAt(headers[unknown].at, message, 'bad-input');
  }
  const firsts = arrangeColumns(response, columnsOf('re', 'mag'), 'the real part or the magnitude');
  const seconds = arrangeColumns(
    response,
    columnsOf('im', 'phase'),
    'the imaginary part or the phase',
  );
  const isPaired = (column: number, partner?: number): boolean =>
    partner !== undefined && kinds[partner] === (kinds[column] === 're' ? 'im' : 'phase');
  const isComplete = firsts.flat().length === seconds.flat().length;
  if (
    !isComplete ||
    !firsts.every((row, i) => row.every((column, j) => isPaired(column, seconds[i]?.[j])))
  ) {
    throw source.errorAt(
      headers[1].at,
      'The columns do not pair up as re and im, or mag and phase.',
      'bad-input',
    );
  }

  const reader = (
    column: number,
    quantity: Quantity,
    given?: string,
  ): ((row: Cell[]) => number) => {
    const convert = unitOf(response, headers[column], quantity, given);
    return (row) => convert(Number(decimalIn(row[column], source)));
  };
  const omega = reader(0, FREQUENCY, options.frequencyUnit);
  const entryReader = (first: number, second: number): ((row: Cell[]) => string) => {
    if (kinds[first] === 're') {
      return (row) => complex(decimalIn(row[first], source), decimalIn(row[second], source));
    }
    const magnitude = reader(first, MAGNITUDE, options.magnitudeUnit);
    const phase = reader(second, PHASE, options.phaseUnit);
    return (row) => {
      const [radius, angle] = [magnitude(row), phase(row)];
      if (radius < 0)
        throw source.errorAt(
          row[first].at,
          'A linear magnitude cannot be negative. Is it in dB?',
          'bad-input',
        );
      return complex(radius * Math.cos(angle), radius * Math.sin(angle));
    };
  };
  const entries = firsts.map((row, i) => row.map((first, j) => entryReader(first, seconds[i][j])));
  const data = response.data();
  return {
    points: data.map((row) => `${omega(row)}*i`),
    values: data.map((row) => entries.map((readers) => readers.map((read) => read(row)))),
    field: 'C',
  };
}

function complex(re: string | number, im: string | number): string {
  return `${re} + ${im}*i`.replace('+ -', '- ');
}

/** The unit of the flag, or else of the header. It is never guessed. */
function unitOf(
  { source }: Response,
  header: Cell,
  { flag, choices, units }: Quantity,
  given?: string,
): (value: number) => number {
  const isPerOtherTime = /rad *\/ *(?!s(?:ec)?\b)\p{L}/iu.test(header.text);
  const words = given !== undefined ? [given] : isPerOtherTime ? [] : unitWords(header);
  const unit = units.find(([name]) => words.some((word) => name.test(word)));
  if (unit) return unit[1];
  if (given !== undefined)
    throw new PolymatError('bad-input', `${flag} must be ${choices}, not ${given}.`);
  throw source.errorAt(
    header.at,
    `The unit of this column could be ${choices}. Give it with ${flag}.`,
    'bad-input',
  );
}

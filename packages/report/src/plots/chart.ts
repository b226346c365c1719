import { fitScale, type Axis, type Scale } from './axis.js';
import { Markup, markup } from './markup.js';

export type Point = readonly [x: number, y: number];

export interface Series {
  /** A `boundary` is dashed, and a `region` shaded. Neither stretches the axes. */
  readonly mark: 'line' | 'stairs' | 'dot' | 'cross' | 'ring' | 'square' | 'boundary' | 'region';
  readonly points: readonly Point[];
  /** Its place in the palette. */
  readonly colour?: number;
  /** Its name in the legend. */
  readonly name?: string;
}

export interface Chart {
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly Series[];
  readonly size: 'wide' | 'square' | 'small';
}

const SIZES = {
  wide: { width: 480, height: 384, ticks: [8, 8] },
  square: { width: 376, height: 384, ticks: [6, 6] },
  small: { width: 300, height: 220, ticks: [4, 4] },
};
const MARGINS = { left: 62, right: 18, top: 44, bottom: 44 };
/** The palette of Okabe and Ito, which the colour-blind can tell apart. */
const COLOURS = ['#0c7fc0', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9'];
const SYMBOLS = {
  dot: 'm-2,0a2,2 0 1 0 4,0a2,2 0 1 0-4,0',
  cross: 'm-4,-4l8,8m0,-8l-8,8',
  ring: 'm-4.5,0a4.5,4.5 0 1 0 9,0a4.5,4.5 0 1 0-9,0',
  square: 'm-4,-4h8v8h-8z',
};

/** The chart as one SVG element. Its text and rules take the colour of the text around it. */
export function drawChart({ title, x, y, series, size }: Chart): Markup {
  const { width, height, ticks } = SIZES[size];
  const [left, right] = [MARGINS.left, width - MARGINS.right];
  const [top, bottom] = [MARGINS.top, height - MARGINS.bottom];
  const data = series.filter(({ mark }) => mark !== 'boundary' && mark !== 'region');
  const coordinates = (k: number): number[] =>
    data.flatMap(({ points }) => points.map((p) => p[k]));
  const across = fitScale(x, coordinates(0), [left, right], ticks[0]);
  const up = fitScale(y, coordinates(1), [bottom, top], ticks[1]);

  const grid = [
    ...across.ticks.map(({ value }) => `M${pixel(across, value)},${top}V${bottom}`),
    ...up.ticks.map(({ value }) => `M${left},${pixel(up, value)}H${right}`),
  ];
  const labels = [
    ...across.ticks.map(({ value, text }) => textAt(pixel(across, value), bottom + 15, text)),
    ...up.ticks.map(({ value, text }) => textAt(left - 6, pixel(up, value) + 4, text, 'end')),
    textAt((left + right) / 2, height - 8, x.label),
    markup`<g transform="rotate(-90)">${textAt(-(top + bottom) / 2, 12, y.label)}</g>`,
  ];
  const box = [left, top, right - left, bottom - top];
  return markup`<svg xmlns="http://www.w3.org/2000/svg" class="chart ${size}" role="img"
viewBox="0 0 ${width} ${height}" font-family="system-ui, sans-serif" font-size="11" fill="currentColor">
<title>${title}</title>
<text x="${left}" y="16" font-size="13" font-weight="600">${title}</text>
${legend(series, left)}
<path d="${grid.join('')}" stroke="currentColor" opacity="0.12"/>
<path d="M${left},${top}H${right}V${bottom}H${left}z" fill="none" stroke="currentColor" opacity="0.45"/>
${labels}
<svg x="${box[0]}" y="${box[1]}" width="${box[2]}" height="${box[3]}" viewBox="${box.join(' ')}">
${series.map((one) => drawSeries(one, across, up))}</svg></svg>`;
}

function drawSeries(series: Series, across: Scale, up: Scale): Markup {
  const places = series.points
    .map(([x, y]): Point => [pixel(across, x), pixel(up, y)])
    .filter((place) => place.every(Number.isFinite));
  return places.length === 0 ? new Markup('') : drawMarks(series, places);
}

function drawMarks({ mark, colour = 0 }: Series, places: readonly Point[]): Markup {
  const line = `M${places.join('L')}`;
  if (mark === 'region') return markup`<path d="${line}z" fill="${COLOURS[2]}" opacity="0.08"/>`;
  if (mark === 'boundary') {
    return markup`<path d="${line}" fill="none" stroke="currentColor" stroke-dasharray="5 3"/>`;
  }
  const path =
    mark === 'line'
      ? line
      : mark === 'stairs'
        ? `M${places[0]}${places.map(([x, y]) => `H${x}V${y}`).join('')}`
        : places.map((place) => `M${place}${SYMBOLS[mark]}`).join('');
  const stroke = COLOURS[colour % COLOURS.length];
  return markup`<path d="${path}" fill="none" stroke="${stroke}" stroke-width="1.5" stroke-linejoin="round"/>`;
}

function legend(series: readonly Series[], left: number): Markup[] {
  let x = left;
  return series.flatMap((one) => {
    if (one.name === undefined || one.points.length === 0) return [];
    const places: Point[] =
      one.mark in SYMBOLS
        ? [[x + 7, 31]]
        : [
            [x, 31],
            [x + 14, 31],
          ];
    const entry = markup`${drawMarks(one, places)}${textAt(x + 18, 35, one.name, 'start')}`;
    x += 28 + 6 * one.name.length;
    return [entry];
  });
}

/** A point at infinity lies far outside the frame, which clips it. */
function pixel(scale: Scale, value: number): number {
  return Math.round(10 * Math.min(Math.max(scale.position(value), -1e4), 1e4)) / 10;
}

function textAt(x: number, y: number, text: string, anchor = 'middle'): Markup {
  return markup`<text x="${x}" y="${y}" text-anchor="${anchor}">${text}</text>`;
}

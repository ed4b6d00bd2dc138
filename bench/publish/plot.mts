// Draws time against size as SVG, on logarithmic axes.
import { describeAmount, describeSize } from '../harness/report.mts';
import { element, round } from './svg.mts';

/** Each library's points, by rising size. The first library stands out. */
export type Series = Record<string, { size: number; nanoseconds: number }[]>;

interface Axis {
  ticks: number[];
  /** Gives a value's coordinate. */
  place: (value: number) => number;
}

const [width, height] = [720, 380];
const frame = { left: 84, right: 496, top: 64, bottom: 308 };
const labelHeight = 17;

// An image cannot know its page's background, so each colour has a contrast of 4 to white and black.
const ink = '#737b85';
const pens = [
  { stroke: '#2b78dd', 'stroke-width': 3, 'stroke-dasharray': 'none' },
  { stroke: '#c25e0a', 'stroke-width': 1.75, 'stroke-dasharray': 'none' },
  { stroke: '#b352b8', 'stroke-width': 1.75, 'stroke-dasharray': '6 3' },
  { stroke: '#1f8a5b', 'stroke-width': 1.75, 'stroke-dasharray': '2 3' },
];

export function plot(title: string, caption: string, series: Series): string {
  const points = Object.values(series).flat();
  const x = axis([...new Set(points.map(({ size }) => size))], frame.left, frame.right);
  const y = axis(
    ticksAround(points.map(({ nanoseconds }) => nanoseconds)),
    frame.bottom,
    frame.top,
  );
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    viewBox: `0 0 ${width} ${height}`,
    width,
    height,
    fill: ink,
    'font-family': 'Helvetica, Arial, sans-serif',
    'font-size': 13,
  };
  const svg = element('svg', root, [
    element('title', {}, title),
    element('desc', {}, inWords(series)),
    element('text', { x: 8, y: 22, 'font-size': 16, 'font-weight': 'bold' }, title),
    element('text', { x: 8, y: 42 }, 'Lower is faster. Both axes are logarithmic.'),
    ...grid(x, y),
    // The first library is drawn last, over the others.
    ...curves(series, x, y).reverse(),
    element('text', { x: 8, y: height - 8, 'font-size': 11 }, caption),
  ]);
  return `${svg}\n`;
}

function axis(ticks: number[], from: number, to: number): Axis {
  const [least, most] = [Math.min(...ticks), Math.max(...ticks)];
  const place = (value: number) =>
    from + ((to - from) * Math.log(value / least)) / Math.log(most / least);
  return { ticks, place };
}

/** The shortest run of 1, 2, 5, 10, 20 … that spans the values. */
function ticksAround(values: number[]): number[] {
  const ladder = Array.from({ length: 12 }, (_, nth) => 10 ** (nth - 2)).flatMap((power) => [
    power,
    2 * power,
    5 * power,
  ]);
  return ladder.slice(
    ladder.findLastIndex((tick) => tick <= Math.min(...values)),
    ladder.findIndex((tick) => tick > Math.max(...values)) + 1,
  );
}

function grid(x: Axis, y: Axis): string[] {
  const { left, right, bottom } = frame;
  const rule = { x1: left, x2: right, stroke: ink, 'stroke-opacity': 0.25 };
  const centred = { 'text-anchor': 'middle' };
  return [
    ...y.ticks.flatMap((tick) => [
      element('line', { ...rule, y1: y.place(tick), y2: y.place(tick) }),
      element(
        'text',
        { x: left - 10, y: y.place(tick) + 4, 'text-anchor': 'end' },
        describeAmount(tick, 'ns'),
      ),
    ]),
    ...x.ticks.map((tick) =>
      element('text', { ...centred, x: x.place(tick), y: bottom + 22 }, describeSize(tick)),
    ),
    element('text', { ...centred, x: (left + right) / 2, y: bottom + 42 }, 'elements'),
  ];
}

/** Each ends in a label with its library and its last figure. */
function curves(series: Series, x: Axis, y: Axis): string[] {
  const lasts = Object.values(series).map((points) => points[points.length - 1].nanoseconds);
  const labelYs = spread(lasts.map(y.place));
  return Object.entries(series).map(([library, points], nth) => {
    const pen = pens[nth % pens.length];
    const dots = points.map(({ size, nanoseconds }) => ({
      cx: x.place(size),
      cy: y.place(nanoseconds),
    }));
    const path = dots.map(({ cx, cy }) => `${round(cx)},${round(cy)}`).join(' ');
    const label = {
      x: frame.right + 12,
      y: labelYs[nth] + 4,
      'font-weight': nth === 0 ? 'bold' : 'normal',
    };
    return element('g', { fill: pen.stroke }, [
      element('polyline', { ...pen, points: path, fill: 'none' }),
      ...dots.map((dot) => element('circle', { ...dot, r: 3.5 })),
      element('text', label, `${library}, ${describeAmount(lasts[nth], 'ns')}`),
    ]);
  });
}

/** Moves labels down until none overlaps another. */
function spread(wanted: number[]): number[] {
  const placed = [...wanted];
  let free = -Infinity;
  for (const nth of [...wanted.keys()].sort((a, b) => wanted[a] - wanted[b])) {
    placed[nth] = Math.max(wanted[nth], free);
    free = placed[nth] + labelHeight;
  }
  return placed;
}

/** Every figure, for screen readers and for diffs. */
function inWords(series: Series): string {
  const sentences = Object.entries(series).map(([library, points]) => {
    const figures = points.map(
      ({ size, nanoseconds }) => `${describeAmount(nanoseconds, 'ns')} at ${describeSize(size)}`,
    );
    return `${library}: ${figures.join('; ')}.`;
  });
  return sentences.join('\n');
}

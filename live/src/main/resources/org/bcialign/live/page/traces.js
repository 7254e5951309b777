/* The scrolling traces of a few channels, one above the other. */
/** @import { Samples } from './messages.js' */
import uPlot from './uplot.js';
import { byId } from './dom.js';

const SECONDS = 8;
const MOST_SHOWN = 6;
/** The distance between traces, in standard deviations of a typical one. */
const SPREAD = 5;

const holder = byId('traces');
/** @type {string[]} */
let names = [];
/** The rows that are drawn, from the top. @type {number[]} */
let shown = [];
/** @type {number[]} */
let times = [];
/** @type {(number | null)[][]} */
let channels = [];
/** Microvolts between neighbouring traces. */
let spacing = NaN;
/** @type {uPlot | undefined} */
let plot;
let drawing = false;

const size = () => ({ width: holder.clientWidth, height: holder.clientHeight });
new ResizeObserver(() => plot?.setSize(size())).observe(holder);

/** A run starts. The channels that are drawn at first are spread over all. @param {string[]} all */
export function startTraces(all) {
  const number = Math.min(MOST_SHOWN, all.length);
  if (String(all) !== String(names)) {
    shown = Array.from({ length: number }, (unused, i) => Math.floor((i + 0.5) * all.length / number));
  }
  names = all;
  times = [];
  channels = all.map(() => []);
  const axis = { stroke: '#93a1b8', font: '11px system-ui, sans-serif', ticks: { show: false }, gap: 2 };
  plot?.destroy();
  plot = new uPlot({
    ...size(),
    legend: { show: false },
    cursor: { show: false },
    padding: [2, 12, 0, 0],
    scales: {
      x: { time: false, range: (self, first, last) => [last - SECONDS, last] },
      y: { range: () => [0.3 - number, 0.7] },
    },
    axes: [
      {
        ...axis,
        size: 18,
        incrs: [1, 2],
        grid: { stroke: '#1f2b3f', width: 1 },
        values: (self, splits) => splits.map((second) => (second < 0 ? '' : `${second} s`)),
      },
      {
        ...axis,
        size: 44,
        grid: { show: false },
        splits: () => shown.map((row, place) => -place),
        values: () => shown.map((row) => names[row].slice(0, 6)),
      },
    ],
    series: [{}, ...shown.map(() => ({ stroke: '#7cc4ee', width: 1, points: { show: false } }))],
  }, [[], ...shown.map(() => [])], holder);
}

/** Draws this channel at the top, in place of the lowest one. @param {string} name */
export function showTrace(name) {
  const row = names.indexOf(name);
  if (row >= 0 && !shown.includes(row)) {
    shown = [row, ...shown.slice(0, -1)];
  }
}

/** @param {Samples} samples */
export function addSamples({ start, step, values }) {
  const last = times.at(-1) ?? start - step;
  if (values.length !== channels.length || start <= last) {
    return;
  }
  if (start - last > 1.5 * step) {
    times.push(last + step);
    channels.forEach((channel) => channel.push(null));
  }
  times.push(...values[0].map((value, i) => start + i * step));
  channels.forEach((channel, row) => channel.push(...values[row]));
  const old = times.findIndex((time) => time >= start - SECONDS);
  [times, ...channels].forEach((series) => series.splice(0, old));
  // In full screen the traces are out of sight, and the task gets every frame.
  if (!drawing && !document.fullscreenElement) {
    drawing = true;
    requestAnimationFrame(draw);
  }
}

function draw() {
  drawing = false;
  rescale();
  plot?.setData([times, ...shown.map((row, place) => channels[row].map(
    (value) => (value === null ? null : Math.max(-1, Math.min(1, value / spacing)) - place)))]);
}

/** Keeps a round scale for as long as it is about right, so that the traces do not breathe. */
function rescale() {
  const sizes = shown.flatMap((row) => channels[row].filter((value, i) => i % 8 === 0).map((value) => Math.abs(value ?? 0)));
  // The median size of Gaussian noise is 0.67 standard deviations.
  const wanted = SPREAD * sizes.sort((a, b) => a - b)[sizes.length >> 1] / 0.67 || 1;
  if (!(wanted < 1.5 * spacing && wanted > spacing / 2.5)) {
    const power = 10 ** Math.floor(Math.log10(wanted));
    spacing = power * ([1, 2, 5].find((round) => round * power >= wanted / 1.3) ?? 10);
    byId('scale').textContent = `${Number(spacing.toPrecision(1))} µV between traces · click an electrode to see its own`;
  }
}

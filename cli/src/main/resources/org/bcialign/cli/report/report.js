/* Draws the report's figures from the two blocks of JSON in the page. */
'use strict';

const scores = JSON.parse(document.getElementById('score-data').textContent);
const views = JSON.parse(document.getElementById('view-data').textContent);
const names = scores.pipelines.map((pipeline) => pipeline.name);
const scoreName = scores.measure + (scores.percent ? ' (%)' : '');
const scaled = (value) => (value === null ? NaN : value * (scores.percent ? 100 : 1));
const shown = (value) => value.toFixed(scores.percent ? 1 : 3);
const MOST_SHOWN = 6;
const CHANCE_LINE = {
  type: 'line', silent: true, color: '#777', symbol: 'rect', symbolSize: [8, 1], lineStyle: { width: 1, type: 'dashed' },
  endLabel: { show: true, formatter: () => 'chance level', align: 'right', verticalAlign: 'bottom', color: '#777' },
};

/* The pipelines that the first two figures show. Of many, those start out as the first and the best. */
function leading() {
  const total = (i) => scores.pipelines[i].scores.reduce((a, b) => a + b, 0);
  const best = names.map((name, i) => i).slice(1).sort((a, b) => total(b) - total(a)).slice(0, MOST_SHOWN - 1);
  return [0, ...best.sort((a, b) => a - b)];
}

/* Draws the leading pipelines, and again whenever the reader ticks others. The legend then names just what is drawn. */
function picker(parent, show) {
  const showOnly = (chosen) => show(chosen.map((i) => scores.pipelines[i]));
  const first = leading();
  if (names.length > MOST_SHOWN) {
    const list = add(parent, 'details', '', 'picker');
    add(list, 'summary', 'Choose the pipelines. At the start: the first, and the best five');
    const boxes = names.map((name, i) => {
      const label = add(list, 'label');
      const box = Object.assign(add(label, 'input'), { type: 'checkbox', checked: first.includes(i) });
      add(label, 'span', name);
      return box;
    });
    list.onchange = () => showOnly(names.map((name, i) => i).filter((i) => boxes[i].checked));
  }
  showOnly(first);
}

/* From -1/2 to 1/2: how far to set one of several marks aside, so that they do not hide each other. */
const aside = (i, count) => (i + 0.5) / count - 0.5;

/* Room for a legend of several rows. */
const headroom = (pipelines) => 26 + 24 * Math.ceil(pipelines.reduce((sum, one) => sum + Math.min(one.name.length, 40) + 6, 0) / 110);

function section(title, text) {
  const part = add(document.getElementById('views'), 'section');
  add(part, 'h2', title);
  add(part, 'p', text);
  return part;
}

function drawSubjects(parent) {
  const draw = figure(parent, 'subjects', '', 380);
  const column = parent.clientWidth / scores.subjects.length;
  picker(parent, (pipelines) => draw({
    legend: legend(pipelines.map((pipeline) => pipeline.name)),
    grid: { left: 56, right: 20, top: headroom(pipelines), bottom: 56 },
    xAxis: {
      type: 'category',
      name: 'subject',
      nameLocation: 'middle',
      nameGap: 34,
      axisLine: { onZero: false },
      splitLine: { show: scores.subjects.length <= 40 },
      data: scores.subjects.map((name, i) => String(i)),
      axisLabel: { formatter: (i) => shortened(scores.subjects[i], 14) },
    },
    yAxis: axis(scoreName, { nameGap: 42 }),
    tooltip: tooltip((point) => `${pipelines[point.seriesIndex].name} on ${scores.subjects[point.dataIndex]}: `
      + shown(point.value)),
    series: [
      ...pipelines.map((pipeline, i) => ({
        type: 'scatter', name: String(i), color: colour(i), symbol: symbol(i),
        data: pipeline.scores.map((score, subject) => ({
          value: scaled(score),
          itemStyle: score <= scores.chance[subject] ? { color: '#fff', borderColor: colour(i), borderWidth: 1.5 } : {},
        })),
        symbolOffset: [aside(i, pipelines.length) * Math.min(0.6 * column, 12 * pipelines.length), 0],
      })),
      { ...CHANCE_LINE, step: 'middle', data: scores.chance.map(scaled) },
    ],
  }));
}

function drawCurves(parent) {
  const first = scores.labelled[0];
  const last = scores.labelled[scores.labelled.length - 1];
  /* ECharts leaves out a stroke beyond the axis, so the axis reaches past the outermost whiskers. */
  const margin = 0.03 * (last - first);
  const [min, max] = [first - margin, last + margin];
  const line = (pipeline, i) => ({
    type: 'line', name: String(i), color: colour(i), symbol: symbol(i), symbolSize: 8,
    data: pipeline.curve.map((point, at) => [scores.labelled[at], ...point.map(scaled)]),
  });
  /* Gaps in a line cut it into strokes. */
  const whiskers = (pipeline, i, all) => ({
    type: 'line', name: String(i), color: colour(i), silent: true, symbol: 'rect', symbolSize: [6, 1],
    lineStyle: { width: 1, opacity: 0.7 },
    data: pipeline.curve.flatMap(([, low, high], at) => {
      const x = scores.labelled[at] + aside(i, all.length) * margin * Math.min(1.6, all.length / 5);
      return [[x, scaled(low)], [x, scaled(high)], [x, NaN]];
    }),
  });
  const draw = figure(parent, 'curves', '', 420);
  picker(parent, (pipelines) => draw({
    legend: legend(pipelines.map((pipeline) => pipeline.name)),
    grid: { left: 56, right: 20, top: headroom(pipelines), bottom: 56 },
    xAxis: axis('labelled trials', {
      min, max, minInterval: 1, axisLabel: { showMinLabel: false, showMaxLabel: false },
    }),
    yAxis: axis(scoreName, { nameGap: 42 }),
    tooltip: tooltip(({ seriesIndex, value }) => `${pipelines[seriesIndex].name} with ${value[0]} labelled: ${shown(value[1])}`
      + (Number.isNaN(value[2]) ? '' : ` (${shown(value[2])} to ${shown(value[3])})`)),
    series: [
      ...pipelines.map(line),
      ...pipelines.map(whiskers),
      { ...CHANCE_LINE, data: scores.chanceCurve.map((level, at) => [scores.labelled[at], scaled(level)]) },
    ],
  }));
}

function drawSpelling(parent) {
  const row = add(parent, 'div', '', 'row');
  const hasBits = scores.pipelines.some((pipeline) => pipeline.spelling.some(([, , bits]) => bits !== null));
  const plots = [['letters', 'letters right (%)'], ['bits', 'bits per minute']].slice(0, hasBits ? 2 : 1)
    .map(([name, label]) => ({ label, draw: figure(row, name, '', 380) }));
  picker(parent, (pipelines) => plots.forEach(({ label, draw }, plot) => draw({
    legend: legend(pipelines.map((pipeline) => pipeline.name)),
    grid: { left: 56, right: 20, top: headroom([...pipelines, ...pipelines]), bottom: 56 },
    xAxis: axis('sequences per letter', { minInterval: 1, min: 0 }),
    yAxis: axis(label, { nameGap: 42, min: 0 }),
    tooltip: tooltip(({ seriesIndex, value }) => `${pipelines[seriesIndex].name} after ${value[0]}: ${value[1].toFixed(1)}`),
    series: pipelines.map((pipeline, i) => ({
      type: 'line', name: String(i), color: colour(i), symbol: symbol(i), symbolSize: 8,
      data: pipeline.spelling.map((point) => [point[0], point[1 + plot]]),
    })),
  })));
}

function drawPairs(parent) {
  let draw;
  const show = (pair) => {
    const [y, x] = scores.pairs[pair].map((i) => scores.pipelines[i]);
    const points = x.scores.map((value, i) => [scaled(value), scaled(y.scores[i])]);
    const known = points.flat().filter(Number.isFinite);
    const step = scores.percent ? 5 : 0.05;
    const min = +(step * (Math.ceil(Math.min(...known) / step) - 1)).toFixed(2);
    const max = +(step * (Math.floor(Math.max(...known) / step) + 1)).toFixed(2);
    const range = { min, max, interval: step * Math.ceil((max - min) / step / 8) };
    draw({
      grid: { left: 60, right: 30, top: 14, bottom: 56 },
      xAxis: axis(shortened(x.name, 50), range),
      yAxis: axis(shortened(y.name, 50), { ...range, nameGap: 42 }),
      tooltip: tooltip(({ dataIndex, value }) => `${scores.subjects[dataIndex]}: ${shown(value[1])} against ${shown(value[0])}`),
      series: [
        { type: 'scatter', color: colour(0), data: points },
        { type: 'line', silent: true, symbol: 'none', color: '#999', lineStyle: { width: 1 }, data: [[min, min], [max, max]] },
      ],
    });
  };
  chooser(parent, 'Pair:', scores.pairs.map(([y, x]) => `${names[y]} against ${names[x]}`), 0, show);
  draw = figure(parent, 'pairs', `One point per subject, in ${scoreName}.`, 420, 'square');
  show(0);
}

function drawScatter({ alignment, subjects, owners, before, after }) {
  const part = section('Before and after alignment', `t-SNE of the tangent vectors of ${owners.length} trials, spread `
    + `over the first session of ${subjects.length} subjects. Alignment gives them all one mean covariance. `
    + 'Subjects who still lie apart differ in more than that mean.');
  const draws = [];
  const show = (by) => [before, after].forEach((places, side) => draws[side]({
    legend: { ...legend(by ? views.classes : subjects), itemWidth: 10, itemHeight: 10 },
    grid: { left: 10, right: 10, top: 54, bottom: 10, show: true },
    xAxis: { type: 'value', scale: true, show: false },
    yAxis: { type: 'value', scale: true, show: false },
    series: (by ? views.classes : subjects).map((name, group) => ({
      type: 'scatter', name: String(group), color: colour(group), symbol: symbol(group), symbolSize: 7, silent: true,
      data: places.filter((place, i) => owners[i][by] === group),
    })),
  }));
  chooser(part, 'Colour by:', ['subject', 'class'], 0, show);
  const row = add(part, 'div', '', 'row');
  draws.push(figure(row, 'tsne-before', 'Before', 420), figure(row, 'tsne-after', 'After ' + alignment, 420));
  show(0);
}

function drawPatterns({ method, classes, weights }) {
  const placed = views.places.filter((place) => place.length).length;
  const asMaps = placed >= 2 && 2 * placed >= views.places.length;
  const part = section('Spatial patterns', `The strongest ${method} patterns of those sessions together, fitted after `
    + 'Euclidean alignment and carried back to the electrodes. Each is scaled to its peak: red is positive, blue negative. '
    + (asMaps ? `${placed} of ${views.places.length} electrodes are placed, by their names.`
      : 'The channels have no 10-20 names, so these are bars and not maps.'));
  const row = add(part, 'div', '', 'row');
  weights.forEach((pattern, i) => {
    const points = views.places.map((place, channel) => [...place, pattern[channel], channel]).filter((p) => p.length === 4);
    figure(row, 'pattern-' + (i + 1), `${views.classes[classes[i]]} ${i - classes.indexOf(classes[i]) + 1}`, SCALP_SIZE, 'small')(
      asMaps ? scalpMap(points, views.channels) : weightBars(pattern, views.channels));
  });
}

function drawWaves({ start, rate, classes }) {
  const part = section('ERP averages', 'The mean over all sessions of each class\'s average trial, filtered but not aligned.');
  const contrast = views.channels.map((name, channel) => classes[0][channel].reduce(
    (sum, value, t) => sum + (value - classes[classes.length - 1][channel][t]) ** 2, 0));
  const clearest = contrast.indexOf(Math.max(...contrast));
  let draw;
  const show = (channel) => draw({
    legend: legend(views.classes),
    xAxis: axis('time from the event (ms)'),
    yAxis: axis('amplitude (µV)', { nameGap: 42 }),
    series: classes.map((wave, k) => ({
      type: 'line', name: String(k), color: colour(k), symbol: 'none',
      data: wave[channel].map((value, t) => [1000 * (start + t / rate), value]),
    })),
  });
  chooser(part, 'Channel:', views.channels, clearest, show);
  draw = figure(part, 'erp', '', 340);
  show(clearest);
}

function drawSpectra({ frequencies, classes, lights }) {
  const part = section('Spectra', 'Each class\'s power, averaged over the channels and over the first session of up to '
    + 'twelve subjects. A class should peak at its light\'s frequency, which a dashed line marks, and at twice that.');
  figure(part, 'spectra', '', 380)({
    legend: legend(views.classes),
    xAxis: axis('frequency (Hz)'),
    yAxis: axis('power (dB of 1 µV²/Hz)', { nameGap: 42, min: ({ min, max }) => Math.floor(Math.max(min, max - 30)) }),
    series: classes.map((decibels, k) => ({
      type: 'line', name: String(k), color: colour(k), symbol: 'none',
      data: decibels.map((value, f) => [frequencies[f], value]),
      markLine: { silent: true, symbol: 'none', data: lights[k] ? [{ xAxis: lights[k] }] : [] },
    })),
  });
}

[
  [drawSubjects, document.getElementById('subjects')],
  [drawSpelling, document.getElementById('spelling')],
  [drawCurves, document.getElementById('curves')],
  [drawPairs, document.getElementById('pairs')],
  [drawScatter, views.scatter],
  [drawPatterns, views.patterns],
  [drawWaves, views.waves],
  [drawSpectra, views.spectra],
].forEach(([draw, input]) => input && draw(input));

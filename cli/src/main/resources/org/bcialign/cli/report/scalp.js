/* Scalp maps. Places are seen from above, with the nose up and the head's outline at radius 1. */
'use strict';

const SCALP_SIZE = 230;

/* Blue at -1, white at 0, red at 1. */
function diverging(value) {
  const end = value < 0 ? [33, 102, 172] : [178, 24, 43];
  return end.map((part) => 247 + (part - 247) * Math.min(1, Math.abs(value)));
}

/* A Gaussian-weighted mean of the electrodes, as wide as they are apart, which never overshoots their values. */
function scalpImage(points, reach) {
  const nearest = points.map((p) => Math.min(...points.map((q) => Math.hypot(p[0] - q[0], p[1] - q[1]) || 2)));
  const width = 0.5 * nearest.reduce((a, b) => a + b) / points.length;
  const size = 120;
  const canvas = Object.assign(add(null, 'canvas'), { width: size, height: size });
  const context = canvas.getContext('2d');
  const image = context.createImageData(size, size);
  for (let pixel = 0; pixel < size * size; pixel++) {
    const x = (2 * (pixel % size + 0.5) / size - 1) * reach;
    const y = (1 - 2 * (Math.floor(pixel / size) + 0.5) / size) * reach;
    let sum = 0;
    /* Far from every electrode the map fades to nothing. */
    let total = 1e-4;
    for (const point of points) {
      const weight = Math.exp(-((x - point[0]) ** 2 + (y - point[1]) ** 2) / (2 * width * width));
      sum += weight * point[2];
      total += weight;
    }
    image.data.set([...diverging(sum / total), 255 * (reach - Math.hypot(x, y)) * size / 2], 4 * pixel);
  }
  context.putImageData(image, 0, 0);
  return canvas.toDataURL();
}

/* Each point is [x, y, weight, channel]. */
function scalpMap(points, channels) {
  const reach = Math.max(1, ...points.map((point) => Math.hypot(point[0], point[1]) + 0.04));
  const middle = SCALP_SIZE / 2;
  const unit = middle / (reach + 0.15);
  const pen = { fill: 'none', stroke: '#333', lineWidth: 1.2 };
  const hidden = { type: 'value', show: false, min: -middle / unit, max: middle / unit };
  const corner = middle - reach * unit;
  const side = 2 * reach * unit;
  const nose = [[-0.12, 0.99], [0, 1.13], [0.12, 0.99]].map(([x, y]) => [middle + x * unit, middle - y * unit]);
  return {
    grid: { left: 0, top: 0, width: SCALP_SIZE, height: SCALP_SIZE },
    xAxis: hidden,
    yAxis: hidden,
    tooltip: tooltip((point) => channels[point.value[3]] + ': ' + point.value[2].toFixed(2)),
    graphic: [
      { type: 'image', style: { image: scalpImage(points, reach), x: corner, y: corner, width: side, height: side } },
      { type: 'circle', shape: { cx: middle, cy: middle, r: unit }, style: pen },
      { type: 'polyline', shape: { points: nose }, style: pen },
    ].map((shape) => ({ ...shape, silent: true })),
    series: [{ type: 'scatter', data: points, symbolSize: 4, color: '#222', z: 5 }],
  };
}

/* For channels whose names do not say where they lie. */
function weightBars(weights, channels) {
  return {
    grid: { left: 36, right: 6, top: 10, bottom: 30 },
    xAxis: {
      type: 'category',
      data: channels.map((name, i) => String(i)),
      axisLabel: { formatter: (i) => shortened(channels[i], 6) },
    },
    yAxis: { type: 'value', min: -1, max: 1 },
    tooltip: tooltip((point) => channels[point.dataIndex] + ': ' + weights[point.dataIndex].toFixed(2)),
    series: [{ type: 'bar', data: weights.map((value) => ({ value, itemStyle: { color: value < 0 ? '#2166ac' : '#b2182b' } })) }],
  };
}

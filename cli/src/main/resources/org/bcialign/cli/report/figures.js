/* What every figure shares. Users' names reach the page only as text nodes or as the result of a formatter:
   ECharts would read a series' name as markup, a template or a key, so series and categories are numbers. */
'use strict';

/* Okabe and Ito's colours, which the colour-blind can tell apart, and then some darker ones. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#333333', '#999933', '#882255',
  '#44aa99', '#332288', '#999999'];
const SYMBOLS = ['circle', 'rect', 'triangle', 'diamond', 'roundRect'];
const colour = (i) => COLOURS[i % COLOURS.length];
const symbol = (i) => SYMBOLS[i % SYMBOLS.length];
const shortened = (name, most) => (name.length > most ? name.slice(0, most - 1) + '…' : name);

function add(parent, tag, text, className) {
  const node = document.createElement(tag);
  node.textContent = text || '';
  if (className) {
    node.className = className;
  }
  return parent ? parent.appendChild(node) : node;
}

function chooser(parent, label, names, first, changed) {
  const select = add(add(add(parent, 'p'), 'label', label + ' '), 'select');
  names.forEach((name) => add(select, 'option', name));
  select.selectedIndex = first;
  select.onchange = () => changed(select.selectedIndex);
}

function axis(name, more) {
  return { type: 'value', scale: true, name, nameLocation: 'middle', nameGap: 34, axisLine: { onZero: false }, ...more };
}

function legend(names) {
  return {
    top: 0,
    data: names.map((name, i) => String(i)),
    formatter: (i) => shortened(names[i], 40),
  };
}

const tooltip = (text) => ({ confine: true, formatter: (point) => add(null, 'span', text(point)) });

function saveSvg(holder, name) {
  const link = add(null, 'a');
  const svg = new XMLSerializer().serializeToString(holder.querySelector('svg'));
  link.href = 'data:image/svg+xml;charset=utf-8,' + encodeURIComponent(svg);
  link.download = name + '.svg';
  link.click();
}

/* Adds an empty figure, and gives the function that draws an option in it. */
function figure(parent, name, caption, height, className) {
  const frame = add(parent, 'figure', '', className);
  frame.dataset.figure = name;
  const holder = add(frame, 'div');
  holder.style.height = height + 'px';
  const foot = add(frame, 'figcaption');
  add(foot, 'span', caption);
  add(foot, 'button', 'Save SVG').onclick = () => saveSvg(holder, name);
  const chart = echarts.init(holder, null, { renderer: 'svg' });
  const fit = () => chart.getWidth() !== holder.clientWidth && chart.resize();
  window.addEventListener('resize', fit);
  window.addEventListener('load', fit);
  const grid = { left: 56, right: 20, top: 50, bottom: 56 };
  return (option) => chart.setOption({ animation: false, backgroundColor: '#fff', grid, ...option }, true);
}

/* Each electrode's quality on a head, and how far the alignment has settled. */
/** @import { Electrode, Status } from './messages.js' */
import { byId, count, element, percent } from './dom.js';
import { showTrace } from './traces.js';

const LARGEST_RADIUS = 0.15;
/** A smaller electrode has no room for its name. */
const LABELLED_RADIUS = 0.1;

/** One for each electrode. @type {Element[]} */
let marks = [];
let drawnFor = '';

/** @param {string} tag @param {Record<string, number | string>} [attributes] @param {string} [text] */
function shape(tag, attributes = {}, text = '') {
  const node = document.createElementNS('http://www.w3.org/2000/svg', tag);
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, String(value)));
  node.textContent = text;
  return node;
}

/** Seen from above with the nose up, and drawn in a little, so that those below the equator fit. @param {number[]} position */
function placeOf([x, y, z]) {
  const radius = 0.9 * Math.acos(Math.min(1, z)) / (Math.PI / 2);
  const angle = Math.atan2(y, x);
  return { x: radius * Math.cos(angle), y: -radius * Math.sin(angle) };
}

/** @param {Electrode[]} electrodes */
function draw(electrodes) {
  const places = electrodes.map(({ position }) => (position.length > 0 ? placeOf(position) : undefined));
  const known = places.filter((place) => place !== undefined);
  const closest = Math.min(...known.flatMap((a) => known.map((b) => Math.hypot(a.x - b.x, a.y - b.y) || Infinity)));
  const radius = Math.max(0.04, Math.min(LARGEST_RADIUS, 0.48 * closest));
  marks = electrodes.map(({ name }, i) => {
    const place = places[i];
    const mark = place ? shape('g', { transform: `translate(${place.x} ${place.y})` }) : element('button', name);
    if (place) {
      const label = radius < LABELLED_RADIUS ? '' : name.replace(/^EEG\W|\.+$/g, '').slice(0, 4);
      mark.append(shape('title'), shape('circle', { r: radius }), shape('text', { 'font-size': 0.75 * radius }, label));
    }
    mark.addEventListener('click', () => showTrace(name));
    return mark;
  });
  byId('placed', SVGGElement).replaceChildren(...marks.filter((mark, i) => places[i]));
  byId('unplaced').replaceChildren(...marks.filter((mark, i) => !places[i]));
  byId('head', SVGSVGElement).toggleAttribute('hidden', known.length === 0);
}

/** @param {Status} status */
export function showStatus({ electrodes, settled, epochs, warmingUp, frozen }) {
  const names = JSON.stringify(electrodes.map(({ name }) => name));
  if (names !== drawnFor) {
    drawnFor = names;
    draw(electrodes);
  }
  electrodes.forEach(({ name, condition, microvolts }, i) => {
    const tip = `${name}: ${condition}${microvolts === null ? '' : `, ${microvolts.toFixed(1)} µV`}`;
    const title = marks[i].querySelector('title');
    marks[i].setAttribute('class', condition);
    if (title) {
      title.textContent = tip;
    } else {
      marks[i].setAttribute('title', tip);
    }
  });
  const judged = electrodes.filter(({ condition }) => condition !== 'unknown');
  const good = judged.filter(({ condition }) => condition === 'good');
  byId('quality').textContent = judged.length === 0 ? 'listening' : `${good.length} of ${electrodes.length} good`;
  byId('settled').style.width = percent(settled);
  const state = frozen ? 'frozen' : warmingUp ? 'warming up' : `${percent(settled)} settled`;
  byId('settling').textContent = `${state} · ${count(epochs, 'trial')}`;
}

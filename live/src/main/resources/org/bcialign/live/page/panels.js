/* The lists beside the task: decisions, the score and the notices. */
/** @import { Decision, Link, Notice, Score, Setup, Spelt } from './messages.js' */
import { titleOf } from './cues.js';
import { byId, count, element, percent } from './dom.js';

const DECISIONS_SHOWN = 6;
const NOTICES_SHOWN = 50;

let lastNotice = 0;
/** After a broken connection the feed repeats its latest messages. */
let lastListed = -Infinity;

/** @param {string} id @param {number} most @param {HTMLElement[]} parts */
function prepend(id, most, ...parts) {
  const item = element('li');
  item.append(...parts);
  byId(id).prepend(item);
  byId(id).children[most]?.remove();
}

/** @param {number} time @param {HTMLElement[]} parts */
function listDecision(time, ...parts) {
  if (time > lastListed) {
    lastListed = time;
    prepend('decisions', DECISIONS_SHOWN, ...parts);
  }
}

/** @param {Link} link */
export function showLink({ state, signal, markers }) {
  const texts = {
    waiting: 'Waiting for the amplifier',
    connected: markers ? `${signal} · events from ${markers}` : signal,
    silent: `${signal} sends nothing`,
    ended: 'The session has ended',
  };
  Object.assign(byId('link'), { textContent: texts[state], className: state });
}

/** A speller's flashes are only counted, since its letters fill the list. @param {Setup} setup @param {Decision} decision */
export function showDecision(setup, { trial, time, label, predicted, probabilities, flag }) {
  byId('tally').textContent = `${setup.grid ? 'flash' : setup.sliding ? 'window' : 'trial'} ${trial}`;
  if (setup.grid) {
    return;
  }
  if (predicted < 0) {
    listDecision(time, element('b', 'no decision', 'unknown'), element('span', flag));
    return;
  }
  const verdict = label < 0 ? '' : label === predicted ? 'right' : 'wrong';
  const cued = verdict === 'wrong' ? `cue was ${titleOf(setup, label)} · ` : '';
  listDecision(time, element('b', titleOf(setup, predicted), verdict), element('span', cued + percent(probabilities[predicted] ?? 0)));
}

/** @param {Spelt} spelt */
export function showLetter({ first, confidence, sequences, time }) {
  listDecision(time, element('b', first.at(-1)), element('span', `${percent(confidence)} after ${count(sequences, 'sequence')}`));
}

/** @param {Score} score */
export function showScore({ right, trials, chance }) {
  byId('score').hidden = false;
  byId('accuracy').style.width = percent(right / trials);
  byId('chance').hidden = chance === null;
  byId('chance').style.left = percent(chance ?? 0);
  byId('score-text').textContent = `${right} of ${trials} correct (${percent(right / trials)}). `
    + (chance === null ? 'Too few to tell from chance.' : `Guessing can reach ${percent(chance)}.`);
  byId('score').title = 'Guessing does better than the chance level only one time in twenty.';
}

/** @param {Notice} notice */
export function showNotice({ number, time, text }) {
  if (number > lastNotice) {
    lastNotice = number;
    prepend('notices', NOTICES_SHOWN, element('time', time), element('span', text));
  }
}

/* Cued trials, for imagined movements and for SSVEP, whose lights are the lab's own: nothing here flickers. */
/** @import { Decision, Setup, Task } from './messages.js' */
/** @import { Frames } from './frames.js' */
import { byId, element, percent, prompt, shuffled } from './dom.js';
import { synchronise } from './session.js';

const CROSS_SECONDS = 2;
/** The cross lasts longer by up to this, so that the cue cannot be foreseen. */
const CROSS_JITTER_SECONDS = 0.5;
const ANSWER_SECONDS = 2;
const FEEDBACK_SECONDS = 1.5;
const USUAL_TRIAL_SECONDS = 4;

/** @param {string} name */
const sideOf = (name) => name.toLowerCase().match(/^(left|right)([ _-]?(hand|fist))?$/)?.[1];

/** The class's name, with its light if the name does not say it. @param {Setup} setup @param {number} label */
export function titleOf({ classes, frequencies }, label) {
  const hertz = frequencies[label];
  if (!hertz) {
    return classes[label];
  }
  return Number(classes[label]) === hertz ? `${hertz} Hz` : `${classes[label]} (${hertz} Hz)`;
}

/** @param {string} text @param {string} [className] */
function showCue(text, className = '') {
  Object.assign(byId('cue'), { textContent: text, className });
}

/** @implements {Task} */
export class Cues {
  #setup;
  /** The classes of the trials still to come. @type {number[]} */
  #due = [];
  #planned = 0;
  /** When the latest decision's window ended. */
  #decidedAt = -Infinity;
  /** Which of two classes is on the bar's right. */
  #rightClass;

  /** @param {Setup} setup */
  constructor(setup) {
    const twoWay = setup.classes.length === 2 && setup.frequencies.length === 0;
    this.#setup = setup;
    this.#rightClass = sideOf(setup.classes[0]) === 'right' ? 0 : 1;
    byId('balance').hidden = !twoWay;
    byId('balance').children[0].textContent = setup.classes[1 - this.#rightClass];
    byId('balance').children[2].textContent = setup.classes[this.#rightClass];
    byId('scores').hidden = twoWay;
    byId('scores').replaceChildren(...setup.classes.flatMap((name, label) => {
      const meter = element('div', '', 'meter');
      meter.append(element('div'));
      return [element('span', titleOf(setup, label)), meter, element('span')];
    }));
  }

  /** @param {Decision} decision */
  decided({ time, label, predicted, probabilities }) {
    this.#decidedAt = time;
    byId('balance').className = label < 0 || predicted < 0 ? '' : label === predicted ? 'right' : 'wrong';
    this.#showProbabilities(probabilities);
  }

  async prepare() {
    const trials = byId('trials', HTMLInputElement).valueAsNumber;
    if (this.#due.length === 0 || trials !== this.#planned) {
      this.#planned = trials;
      this.#due = shuffled(Array.from({ length: trials }, (unused, i) => i % this.#setup.classes.length));
    }
    return true;
  }

  /** @param {Frames} frames */
  async run(frames) {
    while (this.#due.length > 0) {
      await this.#rest(frames);
      await this.#trial(frames, this.#due.splice(0, 1)[0]);
    }
    prompt('The trials are finished. Thank you.');
  }

  clear() {
    showCue('');
  }

  /** @param {Frames} frames */
  async #rest(frames) {
    const { rest, sliding } = this.#setup;
    await Promise.all([synchronise(), frames.wait(0)]);
    await frames.wait(0);
    prompt(`Trial ${this.#planned - this.#due.length + 1} of ${this.#planned}. Relax, and look at the cross.`);
    showCue('+', 'cross');
    if (!sliding) {
      this.#showProbabilities([]);
    }
    if (rest) {
      frames.mark(rest.code);
    }
    await frames.wait(Math.max(CROSS_SECONDS, rest?.end ?? 0) + Math.random() * CROSS_JITTER_SECONDS);
  }

  /** @param {Frames} frames @param {number} label */
  async #trial(frames, label) {
    const { classes, codes, frequencies, windowEnd } = this.#setup;
    const side = sideOf(classes[label]);
    const title = titleOf(this.#setup, label);
    showCue(side ? (side === 'left' ? '←' : '→') : title, side ? 'symbol' : '');
    if (frequencies.length > 0) {
      prompt(frequencies[label] ? `Look at the light of ${frequencies[label]} Hz.` : 'Look at none of the lights.');
    } else {
      prompt(side ? `Imagine opening and closing your ${side} hand. Do not move it.` : `Imagine: ${title}.`);
    }
    const cued = frames.mark(codes[label]);
    await frames.wait(windowEnd ?? USUAL_TRIAL_SECONDS);
    await frames.wait(ANSWER_SECONDS, () => this.#decidedAt > cued);
    prompt('Relax.');
    await frames.wait(FEEDBACK_SECONDS);
  }

  /** @param {(number | null)[]} probabilities */
  #showProbabilities(probabilities) {
    const right = probabilities[this.#rightClass] ?? 0.5;
    const bar = /** @type {HTMLElement} */ (byId('balance').children[1].firstElementChild);
    bar.style.inset = `0 ${percent(Math.min(0.5, 1 - right))} 0 ${percent(Math.min(0.5, right))}`;
    byId('scores').querySelectorAll('.meter').forEach((meter, label) => {
      const probability = probabilities[label];
      /** @type {HTMLElement} */ (meter.firstElementChild).style.width = percent(probability ?? 0);
      /** @type {HTMLElement} */ (meter.nextElementSibling).textContent = probability == null ? '' : percent(probability);
    });
  }
}

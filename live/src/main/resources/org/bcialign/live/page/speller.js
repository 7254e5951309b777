/* The P300 speller: the grid, its flashes and the text. The session decides when a letter is certain enough. */
/** @import { Grid, Spelt, Task } from './messages.js' */
/** @import { Frames } from './frames.js' */
import { byId, element, prompt, shuffled } from './dom.js';
import { synchronise } from './session.js';

const LOOK_SECONDS = 2.5;
const SETTLE_SECONDS = 0.5;
/** How long a letter may follow its last flash. It takes a second, unless every flash was flagged. */
const ANSWER_SECONDS = 10;
/** The share of the time from one flash to the next for which the letters are lit. */
const LIT_SHARE = 0.55;

/**
 * A letter that has begun and is not decided yet.
 * @typedef {object} Letter
 * @property {number} began On the LSL clock.
 * @property {number} sequences How many have begun.
 * @property {number[]} due The stimuli that the latest sequence has yet to flash.
 */

let warned = false;

/** Shows the warning until it has been accepted once. @returns {Promise<boolean>} */
function acceptedWarning() {
  const dialog = byId('warning', HTMLDialogElement);
  return new Promise((resolve) => {
    if (warned) {
      resolve(true);
      return;
    }
    dialog.onclose = () => resolve(warned = dialog.returnValue === 'accept');
    dialog.showModal();
  });
}

/** Marks each letter that has been corrected since it was first decided. @param {Spelt} spelt */
export function showText({ first, believed }) {
  byId('text').replaceChildren(...believed.map((letter, i) => Object.assign(
    element('span', letter, letter === first[i] ? '' : 'corrected'),
    { title: letter === first[i] ? '' : `First read as ${first[i]}` })));
}

/** @implements {Task} */
export class Speller {
  #grid;
  #cells;
  /** For each stimulus from 1, at its index less one, the cells that it lights. */
  #groups;
  /** The cells of the word to copy; none if the person spells freely. @type {number[]} */
  #word = [];
  #copied = 0;
  /** @type {Letter | undefined} */
  #letter;
  #lastStimulus = 0;

  /** @param {Grid} grid */
  constructor(grid) {
    const { rows, columns, cells } = grid;
    const all = cells.map((letter, cell) => cell);
    this.#grid = grid;
    this.#groups = grid.singleCells ? all.map((cell) => [cell]) : [
      ...all.slice(0, rows).map((row) => all.filter((cell) => Math.floor(cell / columns) === row)),
      ...all.slice(0, columns).map((column) => all.filter((cell) => cell % columns === column)),
    ];
    this.#cells = cells.map((letter) => element('span', letter));
    byId('grid').style.setProperty('--rows', String(rows));
    byId('grid').style.setProperty('--columns', String(columns));
    byId('grid').replaceChildren(...this.#cells);
  }

  /** A choice that lies before the present letter began is of one that another page left open. @param {Spelt} spelt */
  chosen(spelt) {
    if (this.#letter && spelt.time > this.#letter.began) {
      this.#letter = undefined;
      this.#copied++;
      this.#showWord();
    }
  }

  async prepare() {
    const word = [...byId('word', HTMLInputElement).value.trim()];
    const cells = word.map((letter) => this.#cellOf(letter));
    if (cells.includes(-1)) {
      prompt(`The grid has no “${word[cells.indexOf(-1)]}”. Choose another word.`);
      return false;
    }
    if (String(cells) !== String(this.#word) || this.#copied >= cells.length) {
      this.#word = cells;
      this.#copied = 0;
    }
    this.#showWord();
    return acceptedWarning();
  }

  /** @param {Frames} frames */
  async run(frames) {
    while (this.#word.length === 0 || this.#copied < this.#word.length) {
      const target = this.#word.at(this.#copied);
      await this.#introduce(frames, target);
      if (this.#word.at(this.#copied) === target) {
        this.#letter ??= { began: frames.mark(this.#grid.codes.letter), sequences: 0, due: [] };
        await this.#spell(frames, this.#letter, target);
      }
    }
    prompt('The word is finished. Thank you.');
  }

  clear() {
    this.#cells.forEach((cell) => cell.removeAttribute('class'));
  }

  /** @param {Frames} frames @param {number | undefined} target */
  async #introduce(frames, target) {
    prompt(target === undefined ? 'Look at your next letter, and count its flashes.'
      : `Look at ${this.#grid.cells[target]}, and count its flashes.`);
    this.#cells[target ?? -1]?.classList.add('wanted');
    await Promise.all([synchronise(), frames.wait(LOOK_SECONDS)]);
    this.clear();
    await frames.wait(SETTLE_SECONDS);
  }

  /** @param {Frames} frames @param {Letter} letter @param {number | undefined} target */
  async #spell(frames, letter, target) {
    const pace = Number(byId('pace', HTMLSelectElement).value);
    const decided = () => this.#letter !== letter;
    await frames.watching(async () => {
      await frames.wait(pace / 1000);
      for (let stimulus = this.#draw(letter); stimulus && !decided(); stimulus = this.#draw(letter)) {
        const lit = this.#groups[stimulus - 1];
        const { codes } = this.#grid;
        const start = frames.time;
        lit.forEach((cell) => this.#cells[cell].classList.add('lit'));
        frames.mark(target === undefined ? codes.flash : lit.includes(target) ? codes.target : codes.nontarget, stimulus);
        await frames.until(start + LIT_SHARE * pace);
        this.clear();
        await frames.until(start + pace);
      }
    });
    await frames.wait(ANSWER_SECONDS, decided);
    if (!decided()) {
      this.#letter = undefined;
      prompt('No letter could be read. Please sit still; it will be tried again.');
      await frames.wait(LOOK_SECONDS);
    }
  }

  /** The next stimulus, never the same twice in a row. None after the last sequence. @param {Letter} letter */
  #draw(letter) {
    if (letter.due.length === 0 && (this.#grid.sequences === 0 || letter.sequences < this.#grid.sequences)) {
      letter.sequences++;
      letter.due = shuffled(this.#groups.map((group, i) => i + 1));
      if (letter.due[0] === this.#lastStimulus) {
        letter.due.reverse();
      }
    }
    this.#lastStimulus = letter.due.shift() ?? 0;
    return this.#lastStimulus;
  }

  /** @param {string} letter */
  #cellOf(letter) {
    const spellings = [letter, letter.toUpperCase(), letter.toLowerCase(), letter.replace(' ', '_')];
    return spellings.map((spelling) => this.#grid.cells.indexOf(spelling)).find((cell) => cell >= 0) ?? -1;
  }

  #showWord() {
    byId('wanted').replaceChildren(
      ...this.#word.map((cell, i) => element('span', this.#grid.cells[cell], i === this.#copied ? 'next' : '')));
  }
}

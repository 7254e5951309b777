/* Times a task by the screen's frames. What a task changes after awaiting a frame is drawn in that very frame. */
import { lslTime, send } from './session.js';

const INTERVALS_KEPT = 61;

export class Frames {
  /** Milliseconds between the latest frames. @type {number[]} */
  #intervals = [];
  #period = 1000 / 60;
  #dropped = 0;
  #stopped = new AbortController();

  /** When the present frame began, in milliseconds of the browser's clock. */
  time = NaN;

  /** Makes the wait of the task, and every later one, reject with this reason. @param {unknown} reason */
  stop(reason) {
    this.#stopped.abort(reason);
  }

  /** Waits for the frame nearest to a time, or until a condition holds. @param {number} time @param {() => boolean} [done] */
  async until(time, done = () => false) {
    do {
      await this.#next();
    } while (this.time < time - this.#period / 2 && !done());
  }

  /** @param {number} seconds @param {() => boolean} [done] */
  wait(seconds, done) {
    return this.until(performance.now() + 1000 * seconds, done);
  }

  /**
   * Sends an event for what the present frame shows, and gives its LSL time: the first refresh that the frame can reach.
   * @param {string} code @param {number} [stimulus]
   */
  mark(code, stimulus = 0) {
    const refreshes = Math.max(1, Math.ceil((performance.now() - this.time) / this.#period));
    const time = lslTime(this.time + refreshes * this.#period);
    send({ kind: 'mark', code, stimulus, time }).catch((refusal) => this.stop(refusal));
    return time;
  }

  /** Does some work in which every frame counts, and reports those that were dropped. @param {() => Promise<void>} work */
  async watching(work) {
    this.#dropped = 0;
    try {
      await work();
    } finally {
      if (this.#dropped > 0) {
        send({ kind: 'dropped', frames: this.#dropped }).catch((refusal) => this.stop(refusal));
      }
    }
  }

  async #next() {
    const { signal } = this.#stopped;
    signal.throwIfAborted();
    /** @type {number} */
    const time = await new Promise((resolve, reject) => {
      // A hidden page gets no frames, so a stop must end the wait by itself.
      signal.onabort = () => reject(signal.reason);
      requestAnimationFrame(resolve);
    });
    const interval = time - this.time;
    this.time = time;
    if (interval > 0) {
      this.#dropped += Math.max(0, Math.round(interval / this.#period) - 1);
      this.#intervals = [...this.#intervals.slice(1 - INTERVALS_KEPT), interval];
      // The lower quartile, as dropped frames only lengthen intervals.
      this.#period = [...this.#intervals].sort((a, b) => a - b)[Math.floor(this.#intervals.length / 4)];
    }
  }
}

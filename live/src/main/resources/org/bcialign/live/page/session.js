/* The page's line to `bcialign live`: messages from it, events to it, and its clock. */
/** @import { PageEvent, Topics } from './messages.js' */

const CLOCK_PROBES = 5;

/** Tells this page from another that shows the same session. */
export const pageNumber = 1 + Math.floor(Math.random() * 2 ** 30);
export const feed = new EventSource('feed');

/** Seconds to add to the browser's clock to get LSL's. */
let clockOffset = NaN;
/** @type {object[]} */
const unsent = [];
let sending = Promise.resolve();

/** @template {keyof Topics} T @param {T} topic @param {(message: Topics[T]) => void} listener */
export function on(topic, listener) {
  feed.addEventListener(topic, (event) => listener(JSON.parse(event.data)));
}

/**
 * Events arrive in the order of these calls. Those that pile up behind a slow request go together in the next.
 * A refusal rejects with its reason.
 * @param {PageEvent} event
 */
export function send(event) {
  if (unsent.push({ ...event, page: pageNumber }) === 1) {
    sending = sending.catch(() => {}).then(async () => {
      const answer = await fetch('event', { method: 'POST', body: JSON.stringify(unsent.splice(0)) });
      const text = await answer.text();
      if (!answer.ok) {
        throw new Error(text);
      }
    });
  }
  return sending;
}

/** Reads LSL's clock a few times, and believes the quickest answer, which is off by half its round trip at most. */
export async function synchronise() {
  let quickest = Infinity;
  let offset = NaN;
  for (let probe = 0; probe < CLOCK_PROBES; probe++) {
    const asked = performance.now();
    const answer = await fetch('clock');
    const trip = performance.now() - asked;
    const time = await answer.json();
    if (trip < quickest) {
      quickest = trip;
      offset = time - (asked + trip / 2) / 1000;
    }
  }
  clockOffset = offset;
}

/** From milliseconds of the browser's clock to seconds of LSL's. @param {number} milliseconds */
export const lslTime = (milliseconds) => milliseconds / 1000 + clockOffset;

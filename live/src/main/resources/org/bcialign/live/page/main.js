/* Hands the session's messages to the parts of the page, and starts and pauses the task. */
/** @import { Link, Setup } from './messages.js' */
import { Cues } from './cues.js';
import { byId, prompt } from './dom.js';
import { Frames } from './frames.js';
import { showStatus } from './head.js';
import { showDecision, showLetter, showLink, showNotice, showScore } from './panels.js';
import { feed, on, pageNumber, send } from './session.js';
import { Speller, showText } from './speller.js';
import { addSamples, startTraces } from './traces.js';

const start = byId('start', HTMLButtonElement);

/** @type {Setup} */
let setup;
/** @type {Link} */
let link = { state: 'waiting', signal: '', markers: '' };
/** @type {Speller | Cues} */
let task;
/** Those of the task while it runs. @type {Frames | undefined} */
let running;

/** The page has no task for responses to stimuli other than a speller's. */
const givesTask = () => setup !== undefined && !link.markers && (setup.grid !== undefined || !setup.evoked);

function showControls() {
  byId('controls').className = !givesTask() ? 'watching' : setup.grid ? 'speller' : 'cues';
  byId('controls').querySelectorAll('input, select').forEach((field) => field.toggleAttribute('disabled', !!running));
  start.textContent = running ? 'Pause' : 'Start';
  start.disabled = link.state !== 'connected';
}

function invitation() {
  if (link.state !== 'connected') {
    return link.state === 'ended' ? 'The session has ended. Thank you.' : 'Waiting for the signal.';
  }
  return givesTask() ? 'Sit comfortably, and press Start when you are ready.' : '';
}

/** @param {string} reason */
function pause(reason) {
  running?.stop(new Error(reason));
}

async function runTask() {
  if (!(await task.prepare()) || running || start.disabled) {
    return;
  }
  running = new Frames();
  showControls();
  try {
    await send({ kind: 'start' });
    await task.run(running);
  } catch (reason) {
    running.stop(reason);
    prompt(reason instanceof Error ? reason.message : String(reason));
  } finally {
    task.clear();
    running = undefined;
    showControls();
  }
}

/** @param {Link} message */
function changeLink(message) {
  link = message;
  showLink(link);
  if (link.state !== 'connected' || link.markers) {
    pause(invitation());
  }
  if (!running) {
    prompt(invitation());
  }
  if (link.state === 'ended') {
    feed.close();
  }
  showControls();
}

on('setup', (message) => {
  if (JSON.stringify(message) !== JSON.stringify(setup)) {
    setup = message;
    task = setup.grid ? new Speller(setup.grid) : new Cues(setup);
    byId('model').textContent = setup.model;
    byId('speller').hidden = !setup.grid;
    byId('cues').hidden = !!setup.grid;
    showControls();
  }
});
on('link', changeLink);
on('channels', ({ names }) => startTraces(names));
on('traces', addSamples);
on('status', showStatus);
on('score', showScore);
on('notice', showNotice);
on('decision', (decision) => {
  showDecision(setup, decision);
  if (task instanceof Cues) {
    task.decided(decision);
  }
});
on('text', (spelt) => {
  showText(spelt);
  showLetter(spelt);
  if (task instanceof Speller) {
    task.chosen(spelt);
  }
});
on('driver', ({ page }) => page !== pageNumber && pause('Another page gives the task now.'));
feed.onerror = () => {
  pause('The session cannot be reached.');
  start.disabled = true;
  Object.assign(byId('link'), { textContent: 'The session cannot be reached', className: 'lost' });
};

byId('controls').onsubmit = (event) => {
  event.preventDefault();
  return running ? pause('Paused. Press Start to go on.') : runTask();
};
byId('enlarge').onclick = () => (document.fullscreenElement ? document.exitFullscreen() : byId('stage').requestFullscreen());
document.onkeydown = (event) => event.key === 'Escape' && pause('Paused. Press Start to go on.');
// In full screen the browser keeps the Escape key to itself.
document.onfullscreenchange = () => !document.fullscreenElement && pause('Paused. Press Start to go on.');
document.onvisibilitychange = () => {
  if (document.hidden && running) {
    pause('Paused, as the page was hidden. Press Start to go on.');
    send({ kind: 'hidden' }).catch(console.error);
  }
};

// Pieces that several views share.

/** @import { Answer, Bake, Child, Remedy, Route, State, Time } from './model.js' */

import { announce, h } from './dom.js';
import { addressWith } from './route.js';
import { isListed } from './store.js';
import { length, millis, relative, stamp } from './time.js';

/** Worst first, as the CLI orders them. @type {Record<State, string>} */
export const STATES = {
  Failed: 'bad',
  Stalled: 'bad',
  Unknown: 'warn',
  Held: 'warn',
  RolledBack: 'warn',
  Deploying: 'busy',
  Baking: 'busy',
  Suspended: 'calm',
  Pinned: 'calm',
  Empty: 'calm',
  Current: 'good',
};

const ORDER = Object.keys(STATES);

/** @type {Record<string, string>} */
const TONES = {
  ...STATES,
  Succeeded: 'good',
  Promoted: 'good',
  PASS: 'good',
  Written: 'good',
  Open: 'good',
  InProgress: 'busy',
  Running: 'busy',
  Promoting: 'busy',
  WAIT: 'busy',
  Pending: 'busy',
  Closed: 'warn',
  Paused: 'warn',
  NotWritten: 'warn',
  RollingBack: 'warn',
  FAIL: 'bad',
  Frozen: 'bad',
  Invalid: 'bad',
  Refused: 'bad',
  Overridden: 'bad',
  Conflict: 'bad',
};

/** @type {(state: State) => number} */
export const rank = (state) => ORDER.indexOf(state);

/** @type {(word: string) => string} */
export const tone = (word) => (Object.hasOwn(TONES, word) ? TONES[word] : 'calm');

/** "RolledBack" as "Rolled back". @type {(word: string) => string} */
export const spaced = (word) => word.replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

/** Colour only repeats the word. @type {(word: string) => Child} */
export const pill = (word) => h('span', { class: `pill ${tone(word)}` }, spaced(word));

/** @type {(number: number, noun: string) => string} */
export const count = (number, noun) => `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;

/** A freeze's reason says more than its schedule's name. @type {(why: Answer<State>) => string} */
export function reason({ state, version, blockers: [first], caveats, summary }) {
  if (state !== 'Held' || !first) {
    // What may be wrong with the running release matters more than a calm summary.
    const urgent = caveats.find(({ kind, name }) => version && name === version && kind !== 'BakePaused');
    return urgent && rank(state) > rank('Held') ? urgent.message : summary;
  }
  return (first.kind === 'Schedule' && first.note) || first.message;
}

/** @type {(text?: string) => Child} */
export const tag = (text) => (text ? h('code', { class: 'tag' }, text) : h('span', { class: 'faint' }, 'none'));

/** @type {(time: Time, now: number) => Child} */
export const when = (time, now) =>
  h(
    'time',
    { datetime: String(time), title: String(time) },
    stamp(time),
    ' ',
    h('span', { class: 'faint' }, `(${relative(time, now)})`),
  );

/** @type {(title: Child, detail: Child, ...tools: Child[]) => Child} */
export const heading = (title, detail, ...tools) =>
  h(
    'div',
    { class: 'heading' },
    h('div', null, h('h1', { tabindex: -1 }, title), h('p', { class: 'faint' }, detail)),
    tools,
  );

/** Says that there is nothing only if that is known. @type {(kind: string, text: string) => Child} */
export const nothing = (kind, text) =>
  h('p', { class: 'card nothing' }, isListed(kind) ? text : `No ${kind} has been read from the cluster.`);

/** @type {(names: string[], rows: Child[]) => Child} */
export const table = (names, rows) =>
  h(
    'table',
    null,
    h(
      'thead',
      null,
      h(
        'tr',
        null,
        names.map((name) => h('th', { scope: 'col' }, name)),
      ),
    ),
    h('tbody', null, rows),
  );

/** @type {(bake: Bake | undefined, now: number) => Child} */
export function bakeProgress(bake, now) {
  if (bake?.pausedSince) {
    return pill('Paused');
  }
  if (bake?.status !== 'InProgress' || !bake.start || !bake.end) {
    return h('span', { class: 'faint' }, bake && spaced(bake.status));
  }
  const [start, end] = [millis(bake.start) + bake.pausedSeconds * 1000, millis(bake.end)];
  const value = end > start ? Math.min(1, Math.max(0, (now - start) / (end - start))) : 1;
  return h(
    'span',
    { class: 'bake' },
    h('progress', { value, 'aria-label': 'Bake time' }),
    now < end ? `${length(end - now)} left` : 'time is up',
  );
}

/** @type {(remedy: Remedy) => Child} */
export function remedy({ effect, command }) {
  const copy = (/** @type {Event} */ { target }) => {
    // The selection shows what was copied, and serves where the clipboard is refused.
    if (target instanceof Element && target.previousSibling) {
      getSelection()?.selectAllChildren(target.previousSibling);
    }
    navigator.clipboard.writeText(command).then(
      () => announce('Copied'),
      () => announce('Selected; copy it with the keyboard'),
    );
  };
  return h(
    'div',
    { class: 'remedy' },
    h('p', { class: 'faint' }, `To ${effect}`),
    h(
      'div',
      { class: 'command' },
      h('code', null, command),
      h('button', { type: 'button', onclick: copy, 'aria-label': `Copy the command to ${effect}` }, 'Copy'),
    ),
  );
}

/** @type {(route: Route, hint: string) => Child} */
export function search({ query }, hint) {
  const oninput = (/** @type {Event} */ { target }) => {
    if (target instanceof HTMLInputElement) {
      history.replaceState(null, '', addressWith({ q: target.value }));
      dispatchEvent(new HashChangeEvent('hashchange'));
    }
  };
  return h(
    'label',
    { class: 'search' },
    h('input', {
      id: 'search',
      type: 'search',
      placeholder: hint,
      'aria-label': hint,
      value: query.get('q') ?? '',
      oninput,
    }),
    h('kbd', { 'aria-hidden': 'true' }, '/'),
  );
}

/** Whether each word that was searched for is in one of the texts. @type {(route: Route) => (...texts: (string | undefined)[]) => boolean} */
export function matcher({ query }) {
  const words = (query.get('q') ?? '').toLowerCase().split(/\s+/).filter(Boolean);
  return (...texts) => words.every((word) => texts.some((text) => text?.toLowerCase().includes(word)));
}

/**
 * One page of a list, and the links to its neighbours. The page's size is what keeps a large fleet quick.
 * @type {<T>(items: T[], size: number, route: Route) => [T[], Child]}
 */
export function paged(items, size, { query }) {
  const last = Math.max(1, Math.ceil(items.length / size));
  const page = Math.min(last, Math.max(1, Number.parseInt(query.get('page') ?? '', 10) || 1));
  const link = (/** @type {number} */ to, /** @type {string} */ text) =>
    h(
      'a',
      {
        class: 'button',
        href: addressWith({ page: String(Math.min(last, Math.max(1, to))) }),
        'aria-disabled': String(to < 1 || to > last),
      },
      text,
    );
  const first = (page - 1) * size;
  const shown = items.slice(first, first + size);
  return [
    shown,
    last > 1 &&
      h(
        'nav',
        { class: 'pager', 'aria-label': 'Pages' },
        h(
          'span',
          { class: 'faint' },
          `${first + 1} to ${first + shown.length} of ${items.length.toLocaleString('en')}`,
        ),
        link(page - 1, 'Previous'),
        link(page + 1, 'Next'),
      ),
  ];
}

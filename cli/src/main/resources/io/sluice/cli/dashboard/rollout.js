// One Rollout: what holds it, its bake and its history.

/** @import { Child, Deploy, Hold, Rollout, Route } from './model.js' */

import { h } from './dom.js';
import { bakeProgress, heading, nothing, pill, remedy, spaced, table, tag, tone, when } from './parts.js';
import { pipeline, pipelines } from './stages.js';
import { store } from './store.js';
import { relative, stamp } from './time.js';

/** @type {(route: Route, now: number) => Child} */
export function rollout({ key }, now) {
  const found = store.topics.rollouts.get(key);
  if (!found) {
    return [heading(key, 'Rollout'), nothing('Rollout', 'There is no such Rollout here. It may have been deleted.')];
  }
  const { why } = found;
  const stages = pipelines().find((columns) => columns.some((column) => column.includes(key)));
  return [
    heading([why.name, ' ', pill(why.state)], [`Rollout in ${why.namespace}`, found.title && ` · ${found.title}`]),
    h(
      'div',
      { class: 'columns' },
      h(
        'section',
        { class: 'stack' },
        h('h2', null, why.waiting ? ['Why ', tag(why.waiting), ' is not out'] : 'How it stands'),
        why.state !== 'Held' &&
          h('div', { class: `card hold ${tone(why.state)}` }, h('p', null, why.summary), why.remedies.map(remedy)),
        [...why.blockers, ...why.caveats].map((each) => hold(each, now)),
      ),
      h('section', { class: 'stack' }, h('h2', null, 'Current release'), release(found, now), actions(found, now)),
    ),
    stages && h('section', { class: 'stack' }, h('h2', null, 'Stages'), pipeline(stages, now, key)),
    h(
      'section',
      { class: 'stack' },
      h('h2', null, 'History'),
      found.history.length
        ? h(
            'div',
            { class: 'card history' },
            table(
              ['Version', 'Outcome', 'When', 'By', 'Why'],
              found.history.map((entry) => deploy(entry, now)),
            ),
          )
        : nothing('Rollout', 'Nothing has been deployed yet.'),
    ),
  ];
}

/** @type {(hold: Hold, now: number) => Child} */
function hold({ kind, name, message, note, since, until, remedies }, now) {
  return h(
    'article',
    { class: 'card hold warn', key: `${kind} ${name}` },
    h('h3', null, h('span', { class: 'kind' }, spaced(kind)), ' ', name),
    h('p', null, message),
    note && h('p', { class: 'note' }, note),
    since &&
      h(
        'dl',
        { class: 'inline' },
        fact('Since', when(since, now)),
        fact('Until', until ? when(until, now) : 'no set end'),
      ),
    remedies.map(remedy),
  );
}

/** @type {(rollout: Rollout, now: number) => Child} */
function release({ why, bake, history: [current], targets }, now) {
  return h(
    'dl',
    { class: 'card facts' },
    fact('Version', tag(why.version)),
    current?.revision && fact('Revision', tag(current.revision)),
    current && fact('Deployed', when(current.time, now)),
    bake && fact('Bake', bake.status === 'InProgress' ? bakeProgress(bake, now) : pill(bake.status)),
    bake?.start && fact('Bake began', when(bake.start, now)),
    bake?.pausedSince && fact('Paused since', when(bake.pausedSince, now)),
    bake?.end && fact(bake.status === 'InProgress' ? 'Bake ends' : 'Bake ended', when(bake.end, now)),
    targets.map((target) =>
      fact('Target', [
        `${target.kind} ${target.name} `,
        pill(target.state),
        h('small', { class: 'faint' }, target.field),
      ]),
    ),
  );
}

/** @type {(rollout: Rollout, now: number) => Child} */
function actions({ actions: receipts }, now) {
  return (
    receipts.length > 0 && [
      h('h2', null, 'Last manual actions'),
      h(
        'dl',
        { class: 'card facts' },
        receipts.map((receipt) =>
          fact(receipt.action, [
            receipt.tag && [tag(receipt.tag), ' '],
            `by ${receipt.user}, ${relative(receipt.time, now)}`,
            h('small', { class: 'faint' }, receipt.message),
          ]),
        ),
      ),
    ]
  );
}

/** @type {(entry: Deploy, now: number) => Child} */
function deploy(entry, now) {
  return h(
    'tr',
    { key: entry.id },
    h('th', { scope: 'row' }, tag(entry.version)),
    h('td', null, pill(entry.outcome)),
    h(
      'td',
      null,
      h('time', { datetime: entry.time, title: entry.time }, stamp(entry.time)),
      h('small', { class: 'faint' }, relative(entry.time, now)),
    ),
    h('td', null, entry.by),
    h(
      'td',
      null,
      entry.message,
      entry.restartReason && h('small', { class: 'faint' }, `Its bake started again: ${entry.restartReason}`),
      entry.outcome !== 'Succeeded' && h('small', { class: 'faint' }, entry.outcomeMessage),
      entry.objection && h('small', { class: 'faint' }, `Not a good release: ${entry.objection}`),
    ),
  );
}

/** @type {(term: string, value: Child) => Child} */
const fact = (term, value) => h('div', null, h('dt', { class: 'faint' }, term), h('dd', null, value));

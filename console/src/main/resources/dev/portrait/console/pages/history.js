/** @fileoverview What a user did: their orders, and their other events, newest first. */

import {h} from './dom.js';
import {count, counted, moment, money} from './format.js';
import {t} from './language.js';
import {nameOf, term} from './names.js';
import {card, empty} from './parts.js';

const PAGE = 8;

/**
 * @param {!Array<!UserEvent>} events Oldest first.
 * @param {string|undefined} completeFrom
 * @return {!HTMLElement}
 */
export function activity(events, completeFrom) {
  const /** !Map<string, !Array<!UserEvent>> */ orders = new Map();
  const /** !Array<!UserEvent> */ others = [];
  for (const event of [...events].reverse()) {
    if (event.type === 'order' || event.type === 'return') {
      const key = `${event.type} ${event.order || event.time}`;
      orders.set(key, [event, ...(orders.get(key) || [])]);
    } else {
      others.push(event);
    }
  }
  const since = completeFrom ? moment(completeFrom) : '';
  return card(
    t('What they did', '行为记录'),
    since &&
      t(
        `Complete from ${since}. Of older events only totals are held.`,
        `${since} 起完整，更早的事件只保留总数。`,
      ),
    orders.size > 0 && [
      h('h3', {}, t('Orders', '订单')),
      paged([...orders.values()].map((lines) => () => order(lines))),
    ],
    others.length > 0 && [
      h('h3', {}, t('Events', '事件')),
      paged(others.map((event) => () => action(event))),
    ],
    events.length === 0 && empty(t('No events are held', '没有保存的事件')),
  );
}

/**
 * @param {!Array<function(): !HTMLElement>} entries
 * @return {!Child} The first few, and a button for more.
 */
function paged(entries) {
  const list = h('ol.events');
  const more = h('button');
  const extend = (/** number */ size) => {
    const shown = list.childElementCount;
    list.append(...entries.slice(shown, shown + size).map((make) => h('li', {}, make())));
    const left = entries.length - list.childElementCount;
    more.textContent = t(`Show more (${count(left)} left)`, `显示更多（还有 ${count(left)} 条）`);
    more.hidden = left === 0;
  };
  more.addEventListener('click', () => extend(5 * PAGE));
  extend(PAGE);
  return [list, h('div', {}, more)];
}

/**
 * @param {!UserEvent} event
 * @return {string}
 */
function subject({product, name, category, brand}) {
  return product ? nameOf(product, name) : [brand, category].filter(Boolean).join(' · ');
}

/**
 * @param {!Array<!UserEvent>} lines
 * @return {!HTMLElement}
 */
function order(lines) {
  const [{time, type, order: id}] = lines;
  const worth = (/** number */ value) =>
    value ? money(type === 'return' ? -Math.abs(value) : value) : '';
  const named = lines.filter(subject);
  const what = [
    type === 'return' && term(type),
    id,
    named.length > 0 && counted(named.length, 'product'),
  ];
  return h(
    'details',
    {},
    h(
      'summary',
      {},
      h(
        'span.line',
        {},
        h(
          'span',
          {},
          time && moment(time),
          ' ',
          h('span.muted.small.detail', {}, what.filter(Boolean).join(' · ')),
        ),
        h('strong.number', {}, worth(lines.reduce((sum, line) => sum + (line.value || 0), 0))),
      ),
    ),
    named.map((line) =>
      h(
        'p.line.small',
        {},
        h('span', {}, subject(line)),
        h('span.number', {}, worth(line.value || 0)),
      ),
    ),
  );
}

/**
 * @param {!UserEvent} event
 * @return {!HTMLElement}
 */
function action(event) {
  const score = event.value === undefined ? '' : ` ${event.value}`;
  return h(
    'p.line',
    {},
    h('span', {}, h('span.badge', {}, term(event.type) + score), ' ', subject(event)),
    event.time && h('span.muted.small.number', {}, moment(event.time)),
  );
}

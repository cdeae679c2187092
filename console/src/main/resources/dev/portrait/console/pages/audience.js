/** @fileoverview The audience builder: conditions, their expression, its count, and its download. */

import {ApiError, get, send, url} from './api.js';
import {track} from './charts.js';
import {Condition} from './condition.js';
import {fill, h, select} from './dom.js';
import {count, counted, percent} from './format.js';
import {Slot, card, causeOf, debounced, toast} from './parts.js';
import {userLinks} from './profile.js';

/**
 * @param {!Array<!Attribute>} attributes At least one.
 * @return {!HTMLElement}
 */
export function audienceBuilder(attributes) {
  const /** !Set<!Condition> */ conditions = new Set();
  const lines = h('div.stack');
  const joiner = select('Conditions to match', [
    ['and', 'Match all conditions'],
    ['or', 'Match any condition'],
  ]);
  const expression = /** @type {!HTMLTextAreaElement} */ (
    h('textarea', {
      rows: 2,
      maxlength: 2000,
      spellcheck: 'false',
      placeholder: 'Everyone',
    })
  );
  const result = new Slot();
  const recount = debounced(async () => {
    const where = expression.value;
    await result.load(() => members(where));
    result.element.classList.toggle('waiting', where !== expression.value);
  });
  const edited = () => {
    result.element.classList.add('waiting');
    recount();
  };
  const rewrite = () => {
    expression.value = [...conditions]
      .map((condition) => condition.expression())
      .filter(Boolean)
      .join(` ${joiner.value} `);
    edited();
  };
  const more = h('button', {}, 'Add a condition');
  const add = () => {
    const usual = attributes.find(({id}) => id === 'psm') || attributes[0];
    const condition = new Condition(attributes, usual, (removed) => {
      conditions.delete(removed);
      removed.element.remove();
      more.focus();
      rewrite();
    });
    conditions.add(condition);
    lines.append(condition.element);
    return condition;
  };
  more.addEventListener('click', () => add().focus());
  lines.addEventListener('input', rewrite);
  joiner.addEventListener('input', rewrite);
  expression.addEventListener('input', edited);
  add();
  result.load(() => members(''));
  result.element.setAttribute('aria-live', 'polite');
  return h(
    'div.columns.side',
    {},
    card(
      'Build an audience',
      '',
      lines,
      h('div.row.apart', {}, more, joiner),
      h(
        'label.field',
        {},
        'Expression, as the audience command takes it. You can edit it, and add brackets or “not”.',
        expression,
      ),
    ),
    card('Audience', '', result.element),
  );
}

/**
 * @param {string} where
 * @return {!Promise<!Child>}
 */
async function members(where) {
  try {
    const /** {count: number} */ found = await get(url`audiences/count?where=${where}`);
    const /** {count: number} */ all = where ? await get('audiences/count') : found;
    const /** !Users */ first = await get(url`audiences/users?where=${where}&limit=6`);
    const button = h('button.primary', {disabled: found.count === 0}, 'Download CSV');
    button.addEventListener('click', () => download(where, button));
    return [
      h(
        'div',
        {},
        h('p.count', {}, count(found.count)),
        h('p.muted', {}, `${percent(found.count, all.count)} of ${counted(all.count, 'user')}`),
      ),
      track([{value: found.count, tone: ''}], all.count),
      first.users.length > 0 && userLinks(first.users, 'profile'),
      button,
    ];
  } catch (error) {
    if (!(error instanceof ApiError) || error.offset === undefined) {
      throw error;
    }
    const rest = where.slice(error.offset);
    const word = rest.split(/[\s,)]/)[0];
    return h(
      'div.stack',
      {role: 'alert'},
      h(
        'p',
        {},
        h(
          'code.expression',
          {},
          where.slice(0, error.offset),
          h('mark', {}, word || '…'),
          rest.slice(word.length),
        ),
      ),
      h('p.bad', {}, error.message),
    );
  }
}

/**
 * Fetched, because a plain link could not carry the token.
 * @param {string} where
 * @param {!HTMLElement} button
 * @return {!Promise<undefined>}
 */
async function download(where, button) {
  fill(button, 'Preparing…');
  try {
    const file = URL.createObjectURL(
      await (await send('GET', url`audiences/users.csv?where=${where}`)).blob(),
    );
    h('a', {href: file, download: 'audience.csv'}).click();
    setTimeout(() => URL.revokeObjectURL(file), 60000);
  } catch (error) {
    toast(`The download failed: ${causeOf(error)}`);
  }
  fill(button, 'Download CSV');
}

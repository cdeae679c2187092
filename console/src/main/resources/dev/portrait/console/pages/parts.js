/** @fileoverview What the pages are made of: cards, and their loading, empty and error states. */

import {ApiError, get, url} from './api.js';
import {fill, form, h, input, link} from './dom.js';
import {t} from './language.js';

/**
 * @param {string} title
 * @param {string} about
 * @return {!HTMLElement}
 */
export function heading(title, about) {
  return h('div', {}, h('h1', {}, title), h('p.muted', {}, about));
}

/**
 * @param {string} title
 * @param {!Child} about
 * @param {...?Child} content
 * @return {!HTMLElement}
 */
export function card(title, about, ...content) {
  const head = h('div', {}, h('h2', {}, title), about && h('p.muted.small', {}, about));
  return h('section.card', {'aria-label': title}, head, content);
}

/**
 * @param {string} title
 * @param {...?Child} advice
 * @return {!HTMLElement}
 */
export function empty(title, ...advice) {
  return h('div.state', {}, h('strong', {}, title), advice.length > 0 && h('p', {}, advice));
}

/**
 * @param {string} label
 * @param {!HTMLElement} control
 * @return {!HTMLElement}
 */
export function field(label, control) {
  return h('label.field', {}, label, control);
}

/**
 * @param {string} typed
 * @return {string} The name under which an audience, a rule or an experiment is saved.
 */
export function savedName(typed) {
  return typed.trim().replace(/\s+/g, '-').toLowerCase();
}

/**
 * @param {string} text
 * @return {!HTMLElement}
 */
export function code(text) {
  return h('code', {}, text);
}

/**
 * @param {string} kind Its class.
 * @param {!Array<string>} texts The titles of its first columns.
 * @param {!Array<string>} numbers Those of the columns of numbers that follow.
 * @param {!Array<!HTMLElement>} rows
 * @return {!HTMLElement}
 */
export function table(kind, texts, numbers, rows) {
  const head = h(
    'tr',
    {},
    texts.map((title) => h(title ? 'th' : 'td', {}, title)),
    numbers.map((title) => h('th.number', {}, title)),
  );
  return h(
    `div.scroll.${kind}`,
    {tabindex: 0},
    h('table', {}, h('thead', {}, head), h('tbody', {}, rows)),
  );
}

/**
 * @param {*} error
 * @return {string}
 */
export function causeOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/**
 * @param {!Promise<?>} work That the reader has asked for.
 * @return {!Promise<?>} If it fails, they are told why.
 */
export function attempt(work) {
  return work.catch((error) => toast(t('That did not work: ', '操作失败：') + causeOf(error)));
}

/**
 * @param {string} expression
 * @param {!Promise<!Child>} content Which rests on it.
 * @return {!Promise<!Child>} Or else the expression, with the server's objection marked.
 */
export async function explained(expression, content) {
  try {
    return await content;
  } catch (error) {
    if (!(error instanceof ApiError) || error.offset === undefined) {
      throw error;
    }
    const [start, rest] = [expression.slice(0, error.offset), expression.slice(error.offset)];
    const word = rest.split(/[\s,)]/)[0];
    return h(
      'div.stack',
      {role: 'alert'},
      h(
        'p',
        {},
        h('code.expression', {}, start, h('mark', {}, word || '…'), rest.slice(word.length)),
      ),
      h('p.bad', {lang: 'en'}, error.message),
    );
  }
}

/**
 * @param {string} label
 * @param {string} value
 * @param {string=} tone
 * @return {!HTMLElement} One of a list of figures.
 */
export function figure(label, value, tone = '') {
  return h('div.card', {}, h('dt', {}, label), h(`dd.${tone}`, {}, value));
}

/**
 * @param {!Array<string>} users
 * @param {string} page That each leads to.
 * @return {!HTMLElement}
 */
export function userLinks(users, page) {
  return h(
    'div.row',
    {},
    users.map((id) => h('a.chip', {href: link(page, id)}, id)),
  );
}

/** A place whose content is loaded. Only the answer to the last load is shown. */
export class Slot {
  constructor() {
    /** @const {!HTMLElement} */
    this.element = h('div.stack.wide', {}, h('div.state.loading', {}, t('Loading…', '加载中…')));
    /** @private {number} */
    this.loads = 0;
  }

  /**
   * @param {function(): !Promise<!Child>} content
   * @return {!Promise<undefined>}
   */
  async load(content) {
    const load = ++this.loads;
    const retry = h('button', {onclick: () => this.load(content)}, t('Try again', '重试'));
    const shown = await content().catch((error) =>
      h('div.state.error', {role: 'alert'}, h('p', {}, causeOf(error)), retry),
    );
    if (load === this.loads) {
      fill(this.element, shown);
      this.element.removeAttribute('inert');
    }
  }

  /** Greys out what it shows, which cannot be used until the next load. Earlier loads are dropped. */
  expire() {
    this.loads++;
    this.element.setAttribute('inert', '');
  }
}

/**
 * @param {function(): !Promise<!Child>} content
 * @return {!HTMLElement} Filled once it has been loaded.
 */
export function loaded(content) {
  const slot = new Slot();
  slot.load(content);
  return slot.element;
}

/**
 * Does some work now, and again after each pause while the element is on a visible page.
 * @param {!Element} element
 * @param {number} pause In milliseconds.
 * @param {function(): !Promise<?>} work
 * @return {!Promise<undefined>}
 */
export async function repeat(element, pause, work) {
  await work();
  const again = () =>
    element.isConnected &&
    (document.hidden ? setTimeout(again, pause) : repeat(element, pause, work));
  setTimeout(again, pause);
}

/**
 * @param {function()} work
 * @return {function()} Does the work once calls have stopped for a moment.
 */
export function debounced(work) {
  let timer = 0;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(work, 250);
  };
}

/** @param {string} message Shown for a few seconds. */
export function toast(message) {
  const text = h('span', {}, message);
  // An open dialog covers the page's own.
  const place =
    document.querySelector('dialog[open] .toast') || document.querySelector('body > .toast');
  fill(/** @type {!Element} */ (place), text);
  setTimeout(() => text.remove(), 5000);
}

/**
 * Buttons of which one is pressed.
 * @param {string} label
 * @param {!Array<!Array<string>>} options Each a value and its text; the first is pressed.
 * @param {function(string)} choose
 * @return {!HTMLElement}
 */
export function tabs(label, options, choose) {
  const group = h('div.row', {role: 'group', 'aria-label': label});
  fill(
    group,
    options.map(([value, text], i) => {
      const button = h('button.chip', {type: 'button', 'aria-pressed': String(i === 0)}, text);
      button.addEventListener('click', () => {
        for (const other of group.querySelectorAll('button')) {
          other.setAttribute('aria-pressed', String(other === button));
        }
        choose(value);
      });
      return button;
    }),
  );
  return group;
}

/**
 * A box that suggests user ids.
 * @param {string} user The one that it starts with.
 * @param {string} action Its button's text.
 * @param {function(string)} choose
 * @return {!HTMLElement}
 */
export function userFinder(user, action, choose) {
  const suggestions = h('datalist', {id: 'users'});
  const box = input({
    class: 'grow',
    'aria-label': t('User id', '用户 ID'),
    placeholder: t('User id', '用户 ID'),
    list: 'users',
    value: user,
    maxlength: 1000,
    required: true,
  });
  box.addEventListener(
    'input',
    debounced(async () => {
      const /** !Users */ found = await get(url`users?prefix=${box.value}&limit=8`).catch(() => ({
          users: [],
        }));
      fill(
        suggestions,
        found.users.map((id) => h('option', {value: id})),
      );
    }),
  );
  return form(
    'form.row.grow',
    () => choose(box.value.trim()),
    box,
    suggestions,
    h('button.primary', {}, action),
  );
}

/** @fileoverview One product in full. Opening it is a view. */

import {ApiError, get, send, url} from './api.js';
import {bars} from './charts.js';
import {byId, form, h, input} from './dom.js';
import {counted, money} from './format.js';
import {t} from './language.js';
import {nameOf, term} from './names.js';
import {Slot} from './parts.js';
import {Shopper} from './shopper.js';

const TOGETHER = 'bought_together';
const METHODS = [
  [TOGETHER, t('Bought together', '一起购买')],
  ['als', t('Liked by similar people', '相似用户喜欢')],
  ['cooccurrence', t('Chosen by the same people', '同一批用户选择')],
  ['content', t('With similar tags', '标签相似')],
];

/**
 * @param {!Product} product
 * @return {string} Its price and its ratings, as far as it has them.
 */
export function standing({price, ratings, meanScore}) {
  return [
    price !== undefined && money(price),
    meanScore !== undefined && `★ ${meanScore.toFixed(1)} (${counted(ratings, 'rating')})`,
  ]
    .filter(Boolean)
    .join(' · ');
}

/**
 * Opens a product over the page.
 * @param {string} id
 * @param {!Shopper} shopper
 */
export function showProduct(id, shopper) {
  const slot = new Slot();
  const dialog = /** @type {!HTMLDialogElement} */ (
    h('dialog', {'aria-label': t('Product', '商品')})
  );
  const close = h('button', {onclick: () => dialog.close()}, t('Close', '关闭'));
  const open = (/** string */ next) => {
    close.focus();
    slot.expire();
    slot.load(() => detail(next, shopper, open));
  };
  dialog.append(
    h('div.stack', {}, h('div.row.end', {}, close), slot.element),
    h('div.toast', {role: 'status'}),
  );
  dialog.addEventListener('close', () => dialog.remove());
  byId('page').append(dialog);
  dialog.showModal();
  open(id);
}

/**
 * @param {string} path
 * @return {!Promise<?>} Null for an item of a log, which no catalogue describes.
 */
async function ifPublished(path) {
  try {
    return await get(path);
  } catch (error) {
    if (error instanceof ApiError && error.status === 404) {
      return null;
    }
    throw error;
  }
}

/**
 * @param {string} id
 * @param {!Shopper} shopper
 * @param {function(string)} open Shows another product.
 * @return {!Promise<!Child>}
 */
async function detail(id, shopper, open) {
  const /** ?Product */ listed = await ifPublished(url`products/${id}`);
  const product = listed || /** @type {!Product} */ ({id, categories: [], tags: [], ratings: 0});
  shopper.act('pv', product);
  const similar = await Promise.all(
    METHODS.map(([method, title]) => neighbours(id, method, title, open)),
  );
  return [
    h(
      'div.row.apart',
      {},
      h(
        'div',
        {},
        h('h2', {}, nameOf(id, product.name)),
        h(
          'p.muted.small',
          {},
          [...product.categories, standing(product)].filter(Boolean).join(' · '),
        ),
        shopper.stars(product),
      ),
      h(
        'button.primary',
        {onclick: () => shopper.addToBasket(product)},
        t('Add to basket', '加入购物车'),
      ),
    ),
    listed && tagging(product, shopper),
    h('div.columns', {}, similar),
  ];
}

/**
 * @param {string} product
 * @param {string} method
 * @param {string} title
 * @param {function(string)} open Shows another product.
 * @return {!Promise<!Child>} Nothing if the method finds none.
 */
async function neighbours(product, method, title, open) {
  const /** ?Products */ found = await ifPublished(
      url`products/${product}/similar/${method}?limit=6`,
    );
  const rows = (found ? found.items : []).map(({id, name, score = 0, rule, filler}) => ({
    label: nameOf(id, name),
    value: score,
    text: rule
      ? t('by a rule', '规则')
      : filler
        ? term('popular')
        : method === TOGETHER
          ? counted(score, 'basket')
          : score.toFixed(2),
    pick: () => open(id),
  }));
  return rows.length > 0 && h('div.stack', {}, h('h3', {}, title), bars(rows, 1));
}

/**
 * @param {!Product} product
 * @param {!Shopper} shopper
 * @return {!HTMLElement}
 */
function tagging(product, shopper) {
  const chips = (/** !Product */ {tags, userTags = []}) =>
    h(
      'div.row',
      {},
      tags.map((tag) => h('span.chip', {}, tag)),
      userTags.map(({id, score}) =>
        h('span.chip', {}, id, h('span.badge.content', {}, counted(score, 'user'))),
      ),
    );
  const slot = new Slot();
  slot.load(async () => chips(product));
  const label = t('Your tag', '你的标签');
  const box = input({'aria-label': label, placeholder: label, maxlength: 50, required: true});
  const add = () =>
    slot.load(async () => {
      await send('POST', url`products/${product.id}/tags`, {user: shopper.user, tag: box.value});
      box.value = '';
      return chips(await get(url`products/${product.id}`));
    });
  return h(
    'div.stack',
    {},
    slot.element,
    form(
      'form.row',
      add,
      box,
      h('button', {}, t('Add tag', '添加标签')),
      h(
        'span.muted.small',
        {},
        t('It counts toward similar tags from the next run.', '下次运行起计入标签相似度。'),
      ),
    ),
  );
}

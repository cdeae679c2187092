/** @fileoverview Browsing and searching products. */

import {get, send, url} from './api.js';
import {form, h, input} from './dom.js';
import {t} from './language.js';
import {nameOf} from './names.js';
import {Slot, attempt, card, code, debounced, empty, tabs} from './parts.js';
import {showProduct, standing} from './product.js';
import {Shopper} from './shopper.js';

const PAGE = 18;
const RANKINGS = [
  ['best-sellers', t('Best sellers', '畅销')],
  ['trending', t('Trending', '上升最快')],
  ['most-rated', t('Most rated', '评分最多')],
  ['this-month', t('Most rated lately', '近期评分最多')],
  ['best-rated', t('Best rated', '评分最高')],
];

/**
 * @param {!Shopper} shopper
 * @return {!Promise<!HTMLElement>} With those rankings that have products.
 */
export async function productBrowser(shopper) {
  const /** !Array<!Products> */ firsts = await Promise.all(
      RANKINGS.map(([ranking]) => get(url`rankings/${ranking}?limit=1`)),
    );
  const rankings = RANKINGS.filter((ranking, i) => firsts[i].items.length > 0);
  const slot = new Slot();
  const box = input({
    type: 'search',
    class: 'grow',
    maxlength: 200,
    'aria-label': t('Search products', '搜索商品'),
    placeholder: t('Search products', '搜索商品'),
  });
  const personal = input({type: 'checkbox'});
  let view = '';
  const show = () =>
    slot.load(() =>
      shelf(
        view ? url`rankings/${view}?limit=${PAGE}` : url`products?q=${box.value}&limit=${PAGE}`,
        shopper,
        personal.checked,
      ),
    );
  const views = tabs(t('View', '视图'), [['', t('All', '全部')], ...rankings], (chosen) => {
    view = chosen;
    box.value = view ? '' : box.value;
    show();
  });
  personal.addEventListener('change', show);
  const search = () => /** @type {!HTMLElement} */ (views.firstChild).click();
  box.addEventListener('input', debounced(search));
  search();
  const order = h('label.chip', {}, personal, t('In this shopper’s order', '按该顾客偏好排序'));
  return card(
    t('Products', '商品'),
    '',
    form('form.row', search, box, order),
    rankings.length > 0 && views,
    slot.element,
  );
}

/**
 * @param {!Array<!Product>} products
 * @param {!Shopper} shopper
 * @return {!Promise<!Array<!Product>>}
 */
async function inOrderOf(products, shopper) {
  const answer = await send('POST', url`users/${shopper.user}/rank?preview=true`, {
    products: products.map(({id}) => id),
  });
  const ranked = /** @type {{items: !Array<{id: string}>}} */ (await answer.json());
  return ranked.items.flatMap((item) => products.filter(({id}) => id === item.id));
}

/**
 * @param {string} path
 * @param {!Shopper} shopper
 * @param {boolean} personal Whether each page is put in the shopper's order.
 * @return {!Promise<!Child>}
 */
async function shelf(path, shopper, personal) {
  const trending = path.startsWith('rankings/trending');
  const cards = async (/** !Products */ {items}) =>
    (personal ? await inOrderOf(items, shopper) : items).map((product) =>
      productCard(product, shopper, trending ? growth(product) : standing(product)),
    );
  let /** !Products */ page = await get(path);
  if (page.items.length === 0) {
    return path.startsWith('products?q=&')
      ? empty(
          t('No products have been published', '尚未发布商品'),
          t('They come from ', '商品来自 '),
          code('portrait run --products …'),
        )
      : empty(t('No product matches', '没有符合的商品'));
  }
  const grid = h('ul.products', {}, await cards(page));
  const more = h('button', {hidden: page.next === undefined}, t('Show more', '显示更多'));
  const extend = async () => {
    const asked = page;
    const /** !Products */ next = await get(`${path}&offset=${asked.next}`);
    const added = await cards(next);
    if (asked === page) {
      page = next;
      grid.append(...added);
      more.hidden = page.next === undefined;
    }
  };
  more.addEventListener('click', () => attempt(extend()));
  const month = page.month && `${page.month.slice(0, 4)}-${page.month.slice(4)}`;
  return [
    month &&
      h(
        'p.muted.small',
        {},
        t(`The latest month with ratings: ${month}`, `最近有评分的月份：${month}`),
      ),
    grid,
    more,
  ];
}

/**
 * @param {!Product} product Of the trending ranking.
 * @return {string}
 */
function growth({score = 0}) {
  return t(`${score.toFixed(1)} times its usual`, `是平时的 ${score.toFixed(1)} 倍`);
}

/**
 * A catalogue's images lie on other sites, so a letter in its category's colour stands for one.
 * @param {!Product} product
 * @param {!Shopper} shopper
 * @param {string} note
 * @return {!HTMLElement}
 */
function productCard(product, shopper, note) {
  const name = nameOf(product.id, product.name);
  const tile = h('div.tile', {'aria-hidden': 'true'}, [...name.trim()][0]);
  const hue = [...(product.categories[0] || name)].reduce(
    (sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 360,
    0,
  );
  tile.style.setProperty('--hue', String(hue));
  return h(
    'li.product',
    {},
    tile,
    h('h3', {}, h('button.plain', {onclick: () => showProduct(product.id, shopper)}, name)),
    note && h('p.muted.small', {}, note),
    shopper.stars(product),
  );
}

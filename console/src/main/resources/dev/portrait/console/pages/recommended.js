/** @fileoverview What the shop has data for, and the card with the one list to offer a user. */

import {get, send, url} from './api.js';
import {fill, h, select} from './dom.js';
import {money} from './format.js';
import {t} from './language.js';
import {nameOf, term} from './names.js';
import {card, causeOf, debounced, empty, repeat, tabs} from './parts.js';
import {Picker, choicesOf} from './picker.js';
import {reasonLine} from './reasons.js';

/** What is published decides which lists, filters and controls a page shows. */
export class Stocked {
  /**
   * @param {!Served} served
   * @param {!Array<string>} choices The kinds of which the shop has any.
   * @param {boolean} hasNew
   */
  constructor(served, choices, hasNew) {
    const has = (/** string */ list) => `tag:${list}` in served.columns;
    /** @const {boolean} */
    this.ratings = has('product_top');
    /** @const {boolean} Whether the next purchase is another list than the next event. */
    this.purchases = has('purchase_top') && has('item_top');
    /** @const {boolean} */
    this.ads = has('ads');
    /** @const {boolean} Whether categories are ranked. */
    this.categories = has('cate_top');
    /** @const {boolean} */
    this.brands = has('brand_top');
    /** @const {!Array<string>} */
    this.choices = choices;
    /** @const {boolean} */
    this.newProducts = hasNew;
  }

  /**
   * @param {string} user
   * @return {!Promise<!Stocked>}
   */
  static async load(user) {
    const kinds = ['products', 'categories', 'brands'];
    const found = await Promise.all(kinds.map((kind) => choicesOf(kind)('')));
    // A shop without a catalogue is refused.
    const /** !Products */ fresh = await get(
        url`users/${user}/recommendations/products?new=only&limit=1&preview=true`,
      ).catch(() => ({items: []}));
    return new Stocked(
      await get('served'),
      kinds.filter((kind, i) => found[i].length > 0),
      fresh.items.length > 0,
    );
  }
}

/** The filters of a list. Those that have no meaning for its kind are hidden. */
class Filters {
  /**
   * @param {!Stocked} stocked
   * @param {function()} changed
   */
  constructor(stocked, changed) {
    /** @private @const {!Stocked} */
    this.stocked = stocked;
    /** @private @const {!Picker} */
    this.category = new Picker(t('Category', '品类'), choicesOf('categories'));
    /** @private @const {!Picker} */
    this.brand = new Picker(t('Brand', '品牌'), choicesOf('brands'));
    /** @private @const {!HTMLSelectElement} */
    this.seen = select(t('Known or new', '是否接触过'), [
      ['', t('Known to them or not', '不限是否接触过')],
      ['exclude', t('Only what is new to them', '仅未接触过的')],
      ['only', t('Only what they know', '仅接触过的')],
    ]);
    /** @const {!HTMLElement} */
    this.element = h(
      'div.row.filters',
      {oninput: debounced(changed)},
      this.category.element,
      this.brand.element,
      this.seen,
    );
  }

  /** @param {string} kind */
  offerFor(kind) {
    const useless = (/** string */ own) => kind === own || !this.stocked.choices.includes(own);
    this.category.element.hidden = useless('categories');
    this.brand.element.hidden = useless('brands');
    this.seen.hidden = kind === 'ads';
  }

  /** @return {string} Empty without a filter. */
  query() {
    const chosen = (/** !Picker */ picker) => (picker.element.hidden ? '' : picker.value);
    return [
      chosen(this.category) && url`&category=${chosen(this.category)}`,
      chosen(this.brand) && url`&brand=${chosen(this.brand)}`,
      !this.seen.hidden && this.seen.value && url`&seen=${this.seen.value}`,
    ]
      .filter(Boolean)
      .join('');
  }
}

/**
 * The list as the API serves it, but without entering the user in a test of the lists. With a visitor it is asked for twice a second, and the entries that
 * were not there before are marked.
 * @param {string} user
 * @param {!Stocked} stocked
 * @param {?Visitor} visitor
 * @return {!Child} Nothing in a shop without lists.
 */
export function recommended(user, stocked, visitor) {
  const products = stocked.choices.includes('products');
  // Each is a kind of list, and its parameters.
  const lists = [
    products && ['products?', t('Products', '商品')],
    stocked.purchases && ['products?goal=buy', t('Next purchase', '下次购买')],
    stocked.newProducts && ['products?new=only', t('New in', '新品')],
    products && visitor && ['visit', t('This visit', '本次访问')],
    stocked.categories && ['categories?', t('Categories', '品类')],
    stocked.brands && ['brands?', t('Brands', '品牌')],
    stocked.ads && ['ads?', t('Ads', '广告')],
  ].flatMap((option) => (option ? [option] : []));
  if (lists.length === 0) {
    return false;
  }
  const list = h('div');
  const about = h(
    'p.muted.small',
    {},
    t(
      'From this visit’s views and carts alone, as for a visitor whom nobody knows.',
      '只根据本次访问的浏览和加购，如同面对一位陌生访客。',
    ),
  );
  let chosen = '';
  let shown = {path: '', text: '', ids: new Set()};
  const /** !Filters */ filters = new Filters(stocked, () => refresh());
  const path = () =>
    (chosen === 'visit'
      ? 'recommendations/products?'
      : url`users/${user}/recommendations/` + chosen + '&preview=true') + filters.query();
  const refresh = async () => {
    const asked = path();
    try {
      const answer = await (chosen === 'visit'
        ? send('POST', asked, {'events': visitor?.visit()})
        : send('GET', asked));
      const found = /** @type {{items: !Array<!Recommendation>}} */ (await answer.json());
      const text = asked + JSON.stringify(found);
      if (asked === path() && text !== shown.text) {
        const entries = found.items.map((item) =>
          entry(
            item,
            shown.path === asked && !shown.ids.has(item.id),
            asked.includes('/products?') ? visitor : null,
          ),
        );
        const none = filters.query()
          ? t('Nothing matches these filters', '没有符合筛选条件的结果')
          : t('This list is empty', '此列表为空');
        fill(list, entries.length > 0 ? h('ol.picks', {}, entries) : empty(none));
        shown = {path: asked, text, ids: new Set(found.items.map(({id}) => id))};
      }
    } catch (error) {
      if (asked === path()) {
        fill(list, h('div.state.error', {}, causeOf(error)));
        shown.text = '';
      }
    }
  };
  const choose = (/** string */ option) => {
    chosen = option;
    about.hidden = option !== 'visit';
    filters.offerFor(option.split('?')[0]);
    refresh();
  };
  choose(lists[0][0]);
  if (visitor) {
    repeat(list, 500, refresh);
  }
  return card(
    t('Recommended', '推荐'),
    '',
    lists.length > 1 && tabs(t('List', '列表'), lists, choose),
    about,
    filters.element,
    list,
  );
}

/**
 * @param {!Recommendation} item
 * @param {boolean} fresh
 * @param {?Visitor} visitor Who can open it, if it is a product.
 * @return {!HTMLElement}
 */
function entry({id, name, price, source, reason, rule}, fresh, visitor) {
  return h(
    fresh ? 'li.fresh' : 'li',
    {},
    h(
      'div.row.apart',
      {},
      visitor
        ? h('button.plain', {onclick: () => visitor?.open(id)}, nameOf(id, name))
        : h('span', {}, nameOf(id, name)),
      h(
        'span.number',
        {},
        price !== undefined && h('span.muted.small', {}, `${money(price)} `),
        h(`span.badge.${source}`, {}, term(source)),
      ),
    ),
    reasonLine(reason),
    rule && h('p.small', {}, t(`Moved by the rule ${rule}`, `由规则 ${rule} 调整`)),
  );
}

/** @fileoverview Try it: be a shopper, and watch the recommendations follow. */

import {get, send, url} from './api.js';
import {fill, form, h, input, link} from './dom.js';
import {card, causeOf, empty, heading, loaded, repeat, tabs, toast, userFinder} from './parts.js';
import {productBrowser, showProduct} from './products.js';
import {userLinks} from './profile.js';
import {Shopper} from './shopper.js';

const MOST_INTERESTS = 20;

/**
 * @param {string} user Empty to choose one.
 * @return {!Child}
 */
export function shopPage(user) {
  return [
    heading(
      'Try it',
      'Rate a product and watch the list follow. Ratings, tags and interests are stored as a real shopper’s are.',
    ),
    user
      ? loaded(() => shop(user))
      : h(
          'div.columns',
          {},
          card(
            'Be a new shopper',
            'Tick what you like. With nothing ticked you get what is popular.',
            loaded(newShopper),
          ),
          card(
            'Or be a known one',
            '',
            userFinder('', 'Shop', shopAs),
            loaded(async () => {
              const /** !Users */ found = await get('users?limit=12');
              return userLinks(found.users, 'shop');
            }),
          ),
        ),
  ];
}

/** @param {string} user */
function shopAs(user) {
  location.assign(link('shop', user));
}

/** @return {!Promise<!Child>} */
async function newShopper() {
  const /** {items: !Array<!Scored>} */ found = await get(url`interests?limit=${MOST_INTERESTS}`);
  const boxes = found.items.map(({id}) => input({type: 'checkbox', value: id}));
  const start = async () => {
    const user = `guest-${Math.random().toString(36).slice(2, 10)}`;
    const interests = boxes.filter((box) => box.checked).map((box) => box.value);
    try {
      if (interests.length > 0) {
        await send('PUT', url`users/${user}/interests`, {interests: interests});
      }
      shopAs(user);
    } catch (error) {
      toast(`The interests were not stored: ${causeOf(error)}`);
    }
  };
  return form(
    'form.stack',
    start,
    boxes.length > 0
      ? h(
          'div.row',
          {},
          boxes.map((box) => h('label.chip', {}, box, box.value)),
        )
      : empty('No categories have been published'),
    h('div', {}, h('button.primary', {}, 'Start shopping')),
  );
}

/**
 * @param {string} user
 * @return {!Promise<!Child>}
 */
async function shop(user) {
  const /** !Summary */ summary = await get(url`users/${user}/summary`);
  const shopper = new Shopper(summary);
  return [
    h(
      'div.row',
      {},
      h(
        'p',
        {},
        'Shopping as ',
        h('a', {href: link('profile', user)}, h('strong', {}, user)),
        summary.interests.length > 0 && `, who likes ${summary.interests.join(', ')}`,
      ),
      h('a.chip', {href: link('shop')}, 'Change shopper'),
    ),
    h('div.columns.side', {}, productBrowser(shopper), recommendations(shopper)),
  ];
}

/**
 * Asks again twice a second, and marks the entries that were not there before.
 * @param {!Shopper} shopper
 * @return {!HTMLElement}
 */
function recommendations(shopper) {
  const list = h('div');
  let kind = 'products';
  let shown = {kind: '', text: '', ids: new Set()};
  const refresh = async () => {
    const asked = kind;
    try {
      const /** {items: !Array<!Recommendation>} */ found = await get(
          url`users/${shopper.user}/recommendations/${asked}`,
        );
      const text = asked + JSON.stringify(found);
      if (asked === kind && text !== shown.text) {
        const entries = found.items.map((item) =>
          entry(
            item,
            shown.kind === kind && !shown.ids.has(item.id),
            kind === 'products' ? shopper : null,
          ),
        );
        fill(
          list,
          entries.length > 0 ? h('ol.picks', {}, entries) : empty(`No ${kind} have been published`),
        );
        shown = {kind, text, ids: new Set(found.items.map(({id}) => id))};
      }
    } catch (error) {
      fill(list, h('div.state.error', {}, causeOf(error)));
      shown.text = '';
    }
  };
  repeat(list, 500, refresh);
  const kinds = [
    ['products', 'Products'],
    ['categories', 'Categories'],
    ['brands', 'Brands'],
    ['ads', 'Ads'],
  ];
  const panel = card(
    'Recommended',
    '',
    tabs('Kind', kinds, (chosen) => {
      kind = chosen;
      refresh();
    }),
    list,
  );
  panel.classList.add('sticky');
  return panel;
}

/**
 * @param {!Recommendation} item
 * @param {boolean} fresh
 * @param {?Shopper} shopper Who can open it, if it is a product.
 * @return {!HTMLElement}
 */
function entry(item, fresh, shopper) {
  const name = item.name || item.id;
  return h(
    fresh ? 'li.fresh' : 'li',
    {},
    h(
      'div.row.apart',
      {},
      shopper
        ? h('button.plain', {onclick: () => shopper && showProduct(item.id, shopper)}, name)
        : name,
      h(`span.badge.${item.source}`, {}, item.source),
    ),
    h('p.muted.small', {}, item.reason),
  );
}

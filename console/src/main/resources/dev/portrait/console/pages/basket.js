/** @fileoverview A shopper's basket, and what goes with it. */

import {get, url} from './api.js';
import {byId, fill, h} from './dom.js';
import {money} from './format.js';
import {t} from './language.js';
import {nameOf} from './names.js';
import {Slot, card} from './parts.js';
import {Shopper} from './shopper.js';

const SHOWN = 5;

/**
 * @param {!Shopper} shopper
 * @param {function(string)} open Shows a product.
 * @return {!HTMLElement} Hidden while the basket is empty.
 */
export function basketCard(shopper, open) {
  const [chips, slot] = [h('div.row'), new Slot()];
  const buy = h('button.primary', {onclick: () => shopper.buy()});
  const element = card(t('Basket', '购物车'), '', h('div.row.apart', {}, chips, buy), slot.element);
  shopper.basketChanged = () => {
    const products = shopper.trip.basket;
    const total = products.reduce((sum, {price = 0}) => sum + price, 0);
    if (element.contains(document.activeElement)) {
      (products.length > 0 ? buy : byId('page')).focus({preventScroll: true});
    }
    element.hidden = products.length === 0;
    fill(buy, t('Buy', '下单'), total > 0 && ` · ${money(total)}`);
    fill(
      chips,
      products.map(({id, name = id}) => {
        const remove = () => shopper.setBasket(products.filter((other) => other.id !== id));
        return h(
          'button.chip',
          {'aria-label': t(`Remove ${name}`, `移除 ${name}`), onclick: remove},
          `${nameOf(id, name)} ×`,
        );
      }),
    );
    if (products.length > 0) {
      slot.load(() => companions(products, open));
    }
  };
  shopper.basketChanged();
  return element;
}

/**
 * @param {!Array<!Product>} products
 * @param {function(string)} open
 * @return {!Promise<!Child>}
 */
async function companions(products, open) {
  const ids = products.map(({id}) => `"${id.replaceAll('"', '""')}"`).join(',');
  const /** !Products */ found = await get(
      url`basket/bought_together?products=${ids}&limit=${SHOWN}`,
    );
  return (
    found.items.length > 0 &&
    h(
      'div.row',
      {},
      h('span.muted', {}, t('Often bought with it:', '常一起购买：')),
      found.items.map(({id, name}) =>
        h('button.chip', {onclick: () => open(id)}, nameOf(id, name)),
      ),
    )
  );
}

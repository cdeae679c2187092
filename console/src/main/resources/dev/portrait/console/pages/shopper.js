/** @fileoverview The user who is shopping, and what they do: view, cart, buy and rate. */

import {send} from './api.js';
import {h} from './dom.js';
import {t} from './language.js';
import {causeOf, toast} from './parts.js';
import {Stocked} from './recommended.js';

const STARS = 5;
const LONGEST_VISIT = 100;

/**
 * @param {string} user
 * @return {!Trip} What this tab remembers of them.
 */
export function tripOf(user) {
  const kept = window.sessionStorage.getItem(`portrait.trip.${user}`);
  return /** @type {!Trip} */ (JSON.parse(kept || '{"basket":[],"visit":[],"ratings":[]}'));
}

/**
 * @param {string} user
 * @param {!Trip} trip
 */
export function keepTrip(user, trip) {
  window.sessionStorage.setItem(`portrait.trip.${user}`, JSON.stringify(trip));
}

/** A user, with their ratings, their basket and their visit. */
export class Shopper {
  /**
   * @param {string} user
   * @param {!Array<!UserEvent>} history Oldest first, under any of their ids.
   * @param {!Stocked} stocked
   */
  constructor(user, history, stocked) {
    /** @const {string} */
    this.user = user;
    /** @const {!Stocked} */
    this.stocked = stocked;
    /** @const {!Trip} */
    this.trip = tripOf(user);
    /** @type {function()} */
    this.basketChanged = () => {};
    /** @private @const {!Map<string, number>} */
    this.ratings = new Map();
    for (const {type, product = '', value = 0} of history) {
      if (type === 'rating') {
        this.ratings.set(product, value);
      }
    }
    // The consumer may not have stored these yet.
    this.trip.ratings.forEach(({id, score}) => this.ratings.set(id, score));
  }

  /**
   * @param {string} path
   * @param {!Object} body Without the user.
   * @return {!Promise<boolean>} Whether it was taken. If not, the reader has been told.
   * @private
   */
  async post(path, body) {
    try {
      await send('POST', path, {...body, 'user': this.user});
      return true;
    } catch (error) {
      toast(t(`It was not sent: ${causeOf(error)}`, `未能发送：${causeOf(error)}`));
      return false;
    }
  }

  /**
   * @param {!Product} product
   * @return {!Object} Its narrowest category and its brand, where the shop ranks those.
   * @private
   */
  facets({categories, brand}) {
    return {
      'cate': this.stocked.categories ? categories[categories.length - 1] : undefined,
      'brand': this.stocked.brands ? brand : undefined,
    };
  }

  /**
   * @param {string} btag
   * @param {!Product} product
   * @return {!Promise<boolean>} Whether it was sent.
   */
  act(btag, product) {
    const event = {...this.facets(product), 'btag': btag, 'item': product.id};
    this.trip.visit = [...this.trip.visit, event].slice(-LONGEST_VISIT);
    keepTrip(this.user, this.trip);
    return this.post('events', event);
  }

  /** @param {!Array<!Product>} products */
  setBasket(products) {
    this.trip.basket = products;
    keepTrip(this.user, this.trip);
    this.basketChanged();
  }

  /**
   * @param {!Product} product
   * @return {!Promise<undefined>}
   */
  async addToBasket(product) {
    this.setBasket([...this.trip.basket.filter(({id}) => id !== product.id), product]);
    if (await this.act('cart', product)) {
      const name = product.name || product.id;
      toast(t(`${name} is in the basket`, `${name} 已加入购物车`));
    }
  }

  /** @return {!Promise<undefined>} Orders the basket. It comes back if that fails. */
  async buy() {
    const products = this.trip.basket;
    const lines = products.map((product) => ({
      ...this.facets(product),
      'product': product.id,
      'price': product.price,
    }));
    this.setBasket([]);
    if (await this.post('orders', {'order': `try-${Date.now()}`, 'lines': lines})) {
      toast(t('The order has been placed', '已下单'));
    } else {
      this.setBasket(products);
    }
  }

  /**
   * One stop for the Tab key; the arrow keys move among the stars.
   * @param {!Product} product
   * @return {?HTMLElement} Null in a shop without ratings.
   */
  stars(product) {
    if (!this.stocked.ratings) {
      return null;
    }
    const /** !Array<!HTMLElement> */ buttons = [];
    for (let score = 1; score <= STARS; score++) {
      const onkeydown = (/** !KeyboardEvent */ event) => {
        const step = Number(event.key === 'ArrowRight') - Number(event.key === 'ArrowLeft');
        (buttons[score - 1 + step] || buttons[score - 1]).focus();
      };
      buttons.push(
        h(
          'button',
          {
            'aria-label': t(`${score} of ${STARS}`, `${score} 星`),
            tabindex: score === 1 ? 0 : -1,
            onclick: () => this.rate(product, score),
            onkeydown: onkeydown,
          },
          '★',
        ),
      );
    }
    const name = product.name || product.id;
    const group = h(
      'div.stars',
      {
        role: 'group',
        'aria-label': t(`Rate ${name}`, `为 ${name} 评分`),
        'data-product': product.id,
      },
      buttons,
    );
    this.paint(group, product.id);
    return group;
  }

  /**
   * @param {!Element} group
   * @param {string} product
   * @private
   */
  paint(group, product) {
    const score = Math.round(this.ratings.get(product) || 0);
    group.querySelectorAll('button').forEach((button, i) => {
      button.classList.toggle('given', i < score);
      button.setAttribute('aria-pressed', String(i + 1 === score));
    });
  }

  /**
   * @param {!Product} product
   * @param {number} score
   * @return {!Promise<undefined>}
   * @private
   */
  async rate({id, name = id}, score) {
    if (!(await this.post('ratings', {'product': id, 'score': score}))) {
      return;
    }
    this.ratings.set(id, score);
    this.trip.ratings.push({id, score});
    keepTrip(this.user, this.trip);
    for (const group of document.querySelectorAll(`.stars[data-product="${CSS.escape(id)}"]`)) {
      this.paint(group, id);
    }
    toast(t(`Rated ${name} ${score} of ${STARS}`, `已给 ${name} 评 ${score} 星`));
  }
}

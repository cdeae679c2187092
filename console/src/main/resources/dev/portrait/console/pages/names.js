/** @fileoverview What tags, lists, products and the API's words are called in the reader's language. */

import {get} from './api.js';
import {SHOWS_IDS, t} from './language.js';

const /** !Map<string, string> */ TERMS = new Map([
    ['ads', t('Ads', '广告')],
    ['behavior', t('Behaviour log', '行为日志')],
    ['orders', t('Orders', '订单')],
    ['products', t('Products', '商品')],
    ['ratings', t('Ratings', '评分')],
    ['users', t('Users', '用户')],
    ['visits', t('Page visits', '页面访问')],
    ['up', t('up', '正常')],
    ['down', t('down', '故障')],
    ['none', t('none', '未使用')],
    ['unknown', t('unknown', '未知')],
    ['published', t('published', '已发布')],
    ['failed', t('failed', '失败')],
    ['unfinished', t('unfinished', '未完成')],
    ['overtaken', t('overtaken', '已被取代')],
    ['realtime', t('live', '实时')],
    ['offline', t('last run', '离线')],
    ['content', t('similar', '相似')],
    ['interest', t('interest', '兴趣')],
    ['popular', t('popular', '热门')],
    ['pv', t('Viewed', '浏览')],
    ['fav', t('Favourited', '收藏')],
    ['cart', t('Put in the cart', '加购')],
    ['buy', t('Bought', '购买')],
    ['return', t('Returned', '退货')],
    ['rating', t('Rated', '评分')],
    ['cate_next', t('Likely next categories', '接下来可能看的品类')],
    ['brand_next', t('Likely next brands', '接下来可能看的品牌')],
    ['item_next', t('Likely next products', '接下来可能看的商品')],
    ['product_next', t('Likely next ratings', '接下来可能评分的商品')],
    ['purchase_next', t('Likely next purchases', '接下来可能买的商品')],
    ['cate_fav', t('Favourite categories', '最爱的品类')],
    ['brand_fav', t('Favourite brands', '最爱的品牌')],
    ['cate_top', t('Categories that similar users like', '相似用户喜欢的品类')],
    ['brand_top', t('Brands that similar users like', '相似用户喜欢的品牌')],
    ['item_top', t('Products that similar users like', '相似用户喜欢的商品')],
    ['product_top', t('Products that similar users rate well', '相似用户好评的商品')],
    ['purchase_top', t('Products that similar customers buy', '相似顾客购买的商品')],
    ['visit_top', t('Pages that similar users visit', '相似用户访问的页面')],
    ['cart_left', t('Left in the cart', '购物车中未购买的商品')],
  ]);

/**
 * @param {string} id A word of the API, such as a run's state.
 * @return {string}
 */
export function term(id) {
  return TERMS.get(id) || id;
}

/**
 * @param {string} name
 * @param {string} id
 * @return {string} With the id, if the reader wants ids.
 */
export function withId(name, id) {
  return SHOWS_IDS && name !== id ? `${name} · ${id}` : name;
}

/**
 * @param {string} id
 * @param {string=} name
 * @param {string=} englishName
 * @return {string} Of a product, or of a tag's value.
 */
export function nameOf(id, name = undefined, englishName = undefined) {
  return withId(t(englishName || name || id, name || id), id);
}

/** The published tags and lists. */
export class Tags {
  /** @param {{tags: !Array<!Tag>, attributes: !Array<!Attribute>}} published */
  constructor({tags, attributes}) {
    /** @const {!Array<!Tag>} */
    this.tags = tags;
    /** @const {!Array<!Attribute>} All that an audience can ask about. */
    this.attributes = attributes;
  }

  /** @return {!Promise<!Tags>} */
  static async load() {
    return new Tags(await get('tags'));
  }

  /**
   * @param {string} id
   * @return {!Attribute|undefined}
   */
  attribute(id) {
    return this.attributes.find((known) => known.id === id);
  }

  /**
   * @param {string} id Of a tag, its score or a list.
   * @return {string} A prediction's has its period.
   */
  title(id) {
    const tag = this.tags.find((known) => known.id === id || `${known.id}_score` === id);
    if (!tag) {
      return withId(term(id), id);
    }
    const period = tag.days ? t(` (next ${tag.days} days)`, `（未来 ${tag.days} 天）`) : '';
    const score = tag.id === id ? '' : t(' score', '得分');
    return withId(t(tag.englishName || tag.name, tag.name) + score + period, id);
  }

  /**
   * @param {string} id
   * @param {string} value
   * @return {string}
   */
  value(id, value) {
    const attribute = this.attribute(id);
    return attribute && attribute.type === 'LABEL'
      ? nameOf(value, attribute.values[value], attribute.englishValues[value])
      : value;
  }
}

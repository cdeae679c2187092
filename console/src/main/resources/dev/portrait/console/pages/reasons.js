/** @fileoverview Why an entry is in a list. The API says it in English. */

import {h} from './dom.js';
import {CHINESE} from './language.js';

/** Each is a pattern of the API's words, and the Chinese for it. */
const TRANSLATIONS = [
  ['You have ordered this (\\d+) times', '你买过 $1 次'],
  ['You have viewed this (\\d+) times', '你看过 $1 次'],
  ['You have put this in your cart', '你加过购物车'],
  ['You have marked this as a favourite', '你收藏过'],
  ['Goes with their latest ratings', '与其最近的评分相配'],
  ['Goes with (.+)', '常与 $1 一起出现'],
  ['Often goes with what they have chosen', '常与其选过的一起出现'],
  ['They are likely to come back to it', '可能会再次关注'],
  ['Their history and similar users. make it likely next', '根据其本人和相似用户的历史'],
  ['(Users with a similar history|Users who rate as they do) like it', '相似用户喜欢'],
  ['Customers who buy as they do like it', '相似顾客喜欢'],
  ['New, and like what they have chosen', '新品，与其选过的相似'],
  ['Has tags like (.+), which they liked', '标签与其喜欢的 $1 相似'],
  ['One of their favourites.*', '其最爱之一'],
  ['Fits (their history.*|the pages that they have visited)', '符合其历史行为'],
  ['For their interest in (.+)', '因其对 $1 感兴趣'],
  ['From the categories and brands that suit them best', '来自最适合的品类和品牌'],
  ['From the category (.+), (which|for an) .+', '来自品类 $1'],
  ['From the brand (.+), which .+', '来自品牌 $1'],
  ['Popular with everyone( lately)?', '大家都在关注'],
].map(([english, chinese]) => ({pattern: new RegExp(`^${english}$`), chinese}));

/**
 * @param {string} reason
 * @return {!HTMLElement} In English, if it is none of the usual ones.
 */
export function reasonLine(reason) {
  const counted = reason
    .replace(/ this once$/, ' this 1 times')
    .replace(/ this twice$/, ' this 2 times');
  const known = CHINESE && TRANSLATIONS.find(({pattern}) => pattern.test(counted));
  return known
    ? h('p.muted.small', {}, counted.replace(known.pattern, known.chinese))
    : h('p.muted.small', {lang: 'en'}, reason);
}

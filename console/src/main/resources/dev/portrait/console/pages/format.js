/** @fileoverview Numbers and times for people. */

import {t} from './language.js';

const LOCALE = t('en-GB', 'zh-CN');

/** What follows a number in Chinese, by the English noun. */
const /** !Object<string, string> */ COUNTED = {
    'basket': '个订单',
    'day': '天',
    'event': '个事件',
    'member': '位成员',
    'order': '个订单',
    'product': '件商品',
    'rating': '条评分',
    'row': '行',
    'user': '位用户',
    'value': '个取值',
  };

/**
 * @param {number} value
 * @return {string} With thousands separators.
 */
export function count(value) {
  return value.toLocaleString(LOCALE, {maximumFractionDigits: 6});
}

/**
 * @param {number} value
 * @return {string} With two decimals. No input says in which currency.
 */
export function money(value) {
  return value.toLocaleString(LOCALE, {minimumFractionDigits: 2, maximumFractionDigits: 2});
}

/**
 * @param {number} value
 * @param {string} noun Whose plural adds an s.
 * @return {string}
 */
export function counted(value, noun) {
  return `${count(value)} ${t(value === 1 ? noun : `${noun}s`, COUNTED[noun])}`;
}

/**
 * @param {number} part
 * @param {number} whole
 * @return {string}
 */
export function percent(part, whole) {
  return `${(whole ? (100 * part) / whole : 0).toFixed(1)}%`;
}

/**
 * @param {number} seconds
 * @return {string}
 */
export function duration(seconds) {
  return seconds < 120
    ? `${seconds.toFixed(1)} ${t('s', '秒')}`
    : `${(seconds / 60).toFixed(1)} ${t('min', '分钟')}`;
}

/**
 * @param {string} instant In ISO form.
 * @return {string} In the reader's time zone.
 */
export function moment(instant) {
  return new Date(instant).toLocaleString(LOCALE, {dateStyle: 'medium', timeStyle: 'short'});
}

/**
 * @param {string} date As in 2024-03-01.
 * @return {string}
 */
export function day(date) {
  return new Date(date).toLocaleDateString(LOCALE, {dateStyle: 'medium', timeZone: 'UTC'});
}

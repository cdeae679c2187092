/** @fileoverview Numbers and times for people. */

/**
 * @param {number} value
 * @return {string} With thousands separators.
 */
export function count(value) {
  return value.toLocaleString('en-US', {maximumFractionDigits: 6});
}

/**
 * @param {number} value
 * @param {string} noun Whose plural adds an s.
 * @return {string}
 */
export function counted(value, noun) {
  return `${count(value)} ${noun}${value === 1 ? '' : 's'}`;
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
  return seconds < 120 ? `${seconds.toFixed(1)} s` : `${(seconds / 60).toFixed(1)} min`;
}

/**
 * @param {string} instant In ISO form.
 * @return {string} In the reader's time zone.
 */
export function moment(instant) {
  return new Date(instant).toLocaleString('en-GB', {dateStyle: 'medium', timeStyle: 'short'});
}

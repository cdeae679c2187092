/** @fileoverview The reader's language, and whether they want ids. Changing either reloads. */

const LANGUAGE = 'portrait.language';
const IDS = 'portrait.ids';

export const CHINESE = (window.localStorage.getItem(LANGUAGE) || navigator.language).startsWith(
  'zh',
);
export const SHOWS_IDS = window.localStorage.getItem(IDS) === 'true';

/**
 * @param {string} english
 * @param {string} chinese
 * @return {string} The reader's.
 */
export function t(english, chinese) {
  return CHINESE ? chinese : english;
}

/** Turns to the other language. */
export function switchLanguage() {
  window.localStorage.setItem(LANGUAGE, CHINESE ? 'en' : 'zh');
  location.reload();
}

/** Shows the ids beside the names, or hides them. */
export function switchIds() {
  window.localStorage.setItem(IDS, String(!SHOWS_IDS));
  location.reload();
}

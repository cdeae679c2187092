/** @fileoverview Shows the page that the address names, and asks for a token when one is lacking. */

import {setToken, token} from './api.js';
import {byId, fill, link} from './dom.js';
import {experimentsPage} from './experiments.js';
import {CHINESE, SHOWS_IDS, switchIds, switchLanguage} from './language.js';
import {overviewPage} from './overview.js';
import {profilePage} from './profile.js';
import {rulesPage} from './rules.js';
import {shopPage} from './shop.js';
import {tagsPage} from './tags.js';

const /** !Map<string, function(string, !URLSearchParams): !Child> */ PAGES = new Map([
    ['overview', overviewPage],
    ['profile', profilePage],
    ['audiences', tagsPage],
    ['rules', rulesPage],
    ['experiments', experimentsPage],
    ['shop', shopPage],
  ]);

const signIn = /** @type {!HTMLDialogElement} */ (byId('sign-in'));
const tokenBox = /** @type {!HTMLInputElement} */ (byId('token'));

/**
 * @param {string} text
 * @return {string} As it is, if it was not encoded.
 */
function decoded(text) {
  try {
    return decodeURIComponent(text);
  } catch (notEncoded) {
    return text;
  }
}

/** Rebuilds the page. */
function show() {
  const [path, ...query] = location.hash.split('?');
  const [, asked = '', ...subject] = path.split('/');
  const name = PAGES.has(asked) ? asked : 'overview';
  for (const tab of document.querySelectorAll('nav a')) {
    if (tab.getAttribute('href') === link(name)) {
      tab.setAttribute('aria-current', 'page');
      document.title = `${tab.textContent} · Portrait`;
    } else {
      tab.removeAttribute('aria-current');
    }
  }
  byId('change-token').hidden = !token();
  fill(
    byId('page'),
    PAGES.get(name)(decoded(subject.join('/')), new URLSearchParams(query.join('?'))),
  );
}

/** @param {boolean} refused Whether the server has turned down the tab's token. */
function askForToken(refused) {
  byId('token-refused').hidden = !refused;
  if (!signIn.open) {
    signIn.showModal();
  }
}

if (CHINESE) {
  document.documentElement.lang = 'zh-CN';
  for (const element of document.querySelectorAll('[data-zh]')) {
    element.textContent = element.getAttribute('data-zh');
  }
}
byId('language').addEventListener('click', switchLanguage);
byId('ids').addEventListener('click', switchIds);
byId('ids').setAttribute('aria-pressed', String(SHOWS_IDS));
signIn.addEventListener('submit', (event) => {
  event.preventDefault();
  setToken(tokenBox.value.trim());
  tokenBox.value = '';
  signIn.close();
  show();
});
byId('change-token').addEventListener('click', () => askForToken(false));
window.addEventListener('unauthorized', () => askForToken(Boolean(token())));
window.addEventListener('hashchange', () => {
  show();
  byId('page').focus();
  window.scrollTo(0, 0);
});
show();

/** @fileoverview Downloads, which are fetched because a plain link could not carry the token. */

import {send} from './api.js';
import {fill, h} from './dom.js';
import {t} from './language.js';
import {attempt} from './parts.js';

/**
 * @param {string} text
 * @param {string} path In the API.
 * @param {string} name The file's.
 * @return {!HTMLElement}
 */
export function downloadButton(text, path, name) {
  const button = h('button', {}, text);
  const download = async () => {
    const file = URL.createObjectURL(await (await send('GET', path)).blob());
    h('a', {href: file, download: name}).click();
    setTimeout(() => URL.revokeObjectURL(file), 60000);
  };
  button.addEventListener('click', async () => {
    fill(button, t('Preparing…', '正在准备…'));
    await attempt(download());
    fill(button, text);
  });
  return button;
}

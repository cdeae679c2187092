/** @fileoverview A box that offers the values that the shop has, and says when one is not among them. */

import {get, url} from './api.js';
import {fill, h, input} from './dom.js';
import {t} from './language.js';
import {nameOf} from './names.js';
import {causeOf, debounced} from './parts.js';

const OFFERED = 8;

/**
 * @param {string} kind "products", "categories" or "brands".
 * @return {function(string): !Promise<!Array<!Choice>>}
 */
export function choicesOf(kind) {
  return async (typed) => {
    const /** {items: !Array<!Choice>} */ found = await get(url`choices/${kind}?q=${typed}`);
    return found.items;
  };
}

/**
 * @param {string} tag
 * @return {function(string): !Promise<!Array<!Choice>>} The values that some user has.
 */
export function valuesOf(tag) {
  return async (typed) => {
    const /** {bins: !Array<!Choice>} */ found = await get(
        url`tags/${tag}/distribution?q=${typed}`,
      );
    return found.bins;
  };
}

/** Its element fires "input" when its value changes, and "checked" once that has been looked up. */
export class Picker {
  /**
   * @param {string} label
   * @param {function(string): !Promise<!Array<!Choice>>} find
   * @param {string=} id The first value, which is taken as it is spelled.
   * @param {?function(string)=} use Takes each choice that is pressed, which the box then forgets.
   */
  constructor(label, find, id = '', use = null) {
    /** @private @const {?function(string)} */
    this.use = use;
    /** @private @const {function(string): !Promise<!Array<!Choice>>} */
    this.find = find;
    /** @type {string} The chosen id, or else what was typed. */
    this.value = id;
    /** @type {string} Empty unless the value is known to be none of the choices. */
    this.mistake = '';
    /** @private {number} */
    this.lookups = 0;
    /** @private @const {!HTMLInputElement} */
    this.box = input({'aria-label': label, placeholder: label, maxlength: 1000, value: id});
    /** @private @const {!HTMLElement} */
    this.offers = h('div.row.offers', {'aria-live': 'polite'});
    /** @const {!HTMLElement} */
    this.element = h('div.picker', {}, this.box, this.offers);
    const later = debounced(() => this.lookUp(true));
    this.box.addEventListener('input', () => {
      this.lookups++;
      this.value = this.box.value.trim();
      this.mistake = '';
      later();
    });
    this.box.addEventListener('focus', () => this.value || this.offers.firstChild || later());
    if (id) {
      this.lookUp(false);
    }
  }

  /** @return {!Picker} Itself, which is hidden if the shop turns out to have nothing to choose. */
  optional() {
    this.find('').then(
      (choices) => {
        this.element.hidden = choices.length === 0 && !this.value;
      },
      // Typing in the box will name the failure.
      () => {},
    );
    return this;
  }

  /**
   * @param {boolean} lenient Whether a name, or an id in another case, stands for its id.
   * @return {!Promise<undefined>}
   * @private
   */
  async lookUp(lenient) {
    const [lookup, typed] = [++this.lookups, this.value];
    let /** !Array<!Choice> */ choices = [];
    let mistake = t(`“${typed}” is not among the choices.`, `可选项中没有“${typed}”。`);
    try {
      choices = await this.find(typed);
    } catch (error) {
      mistake = causeOf(error);
    }
    if (lookup !== this.lookups) {
      return;
    }
    const alike = choices.filter(({id, name}) =>
      [id, name].some((text) => text.toLowerCase() === typed.toLowerCase()),
    );
    const meant =
      choices.find(({id}) => id === typed) || (lenient && alike.length === 1 ? alike[0] : null);
    if (meant && !this.use) {
      this.take(meant);
      return;
    }
    this.mistake = typed && !(this.use && choices.length > 0) ? mistake : '';
    // Several products can have one name.
    const title = (/** !Choice */ {id, name}) =>
      choices.some((other) => other.name === name && other.id !== id)
        ? `${name} · ${id}`
        : nameOf(id, name);
    const pick = (/** !Choice */ choice) => {
      this.box.focus();
      this.box.value = this.use ? '' : choice.id;
      if (this.use) {
        this.value = '';
        fill(this.offers);
        this.use(choice.id);
      } else {
        this.take(choice);
      }
    };
    fill(
      this.offers,
      this.mistake && h('p.bad.small', {}, this.mistake),
      choices
        .slice(0, OFFERED)
        .map((choice) =>
          h('button.chip', {type: 'button', onclick: () => pick(choice)}, title(choice)),
        ),
    );
    this.element.dispatchEvent(new Event('checked', {bubbles: true}));
  }

  /**
   * @param {!Choice} choice
   * @private
   */
  take({id, name}) {
    const changed = id !== this.value;
    this.lookups++;
    this.value = id;
    this.mistake = '';
    fill(this.offers, h('p.muted.small', {}, `✓ ${nameOf(id, name)}`));
    this.element.dispatchEvent(new Event(changed ? 'input' : 'checked', {bubbles: true}));
  }
}

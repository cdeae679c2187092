/** @fileoverview The columns that an audience's file has beside the id. */

import {fill, h, select} from './dom.js';
import {t} from './language.js';
import {Tags} from './names.js';

const USUAL_ENTRIES = 3;

/** A column is a tag's id, LIST:N for a list's first entries, or a column of the users file. */
export class Columns {
  /**
   * @param {!Tags} tags
   * @param {!Array<string>} personal The published columns of the users file.
   * @param {function()} changed
   */
  constructor(tags, personal, changed) {
    /** @private @const {!Tags} */
    this.tags = tags;
    /** @private @const {function()} */
    this.changed = changed;
    /** @type {!Array<string>} */
    this.chosen = [];
    /** @private @const {!HTMLElement} */
    this.chips = h('div.row');
    const label = t('Add a column to the file', '为文件添加一列');
    /** @private @const {!HTMLSelectElement} */
    this.offer = select(label, [
      ['', `${label}…`],
      ...personal.map((name) => [name, name + t(' (personal)', '（个人信息）')]),
      ...tags.attributes
        .map(({id, type}) => [type === 'LIST' ? `${id}:${USUAL_ENTRIES}` : id, tags.title(id)])
        .sort((a, b) => a[1].localeCompare(b[1])),
    ]);
    // The arrow keys change a closed list's value, so choosing alone must add nothing.
    const add = () => {
      const [id] = this.offer.value.split(':');
      if (id && this.chosen.every((column) => column.split(':')[0] !== id)) {
        this.set([...this.chosen, this.offer.value]);
        changed();
      }
      this.offer.value = '';
    };
    /** @const {!HTMLElement} */
    this.element = h(
      'div.stack',
      {role: 'group', 'aria-label': t('Columns of the file', '文件的列')},
      h('div.joined', {}, this.offer, h('button', {onclick: add}, t('Add', '添加'))),
      this.chips,
    );
  }

  /** @param {!Array<string>} columns */
  set(columns) {
    this.chosen = columns;
    this.chips.hidden = columns.length === 0;
    fill(
      this.chips,
      columns.map((column, place) => this.chip(column, place)),
    );
  }

  /**
   * @param {string} column
   * @param {number} place
   * @return {!HTMLElement}
   * @private
   */
  chip(column, place) {
    const [id, entries] = column.split(':');
    const title = this.tags.attribute(id) ? this.tags.title(id) : id;
    const length = select(
      t(`Entries of ${title}`, `${title}的条数`),
      [...new Set(['1', '3', '5', '10', '20', entries])].map((n) => [
        n,
        t(`first ${n}`, `前 ${n} 个`),
      ]),
    );
    length.value = entries;
    length.addEventListener('input', () => {
      this.chosen[place] = `${id}:${length.value}`;
      this.changed();
    });
    const remove = () => {
      this.set(this.chosen.filter((other, i) => i !== place));
      this.offer.focus();
      this.changed();
    };
    return h(
      'span.chip',
      {},
      title,
      entries && length,
      h(
        'button.plain',
        {'aria-label': t(`Remove ${title}`, `移除 ${title}`), onclick: remove},
        '×',
      ),
    );
  }
}

/** @fileoverview An audience's conditions, and the expression that they are kept in step with. */

import {Condition, SavedCondition, TagCondition, TextCondition} from './condition.js';
import {fill, h, select} from './dom.js';
import {EventCondition} from './event.js';
import {split} from './expression.js';
import {t} from './language.js';
import {Tags} from './names.js';
import {debounced, field} from './parts.js';

/** Changing a row rewrites the expression, and changing the expression makes new rows. */
export class Rows {
  /**
   * @param {!Tags} tags
   * @param {function(): !Array<!SavedAudience>} saved
   * @param {function()} changed
   */
  constructor(tags, saved, changed) {
    /** @private @const {!Tags} */
    this.tags = tags;
    /** @private @const {function(): !Array<!SavedAudience>} */
    this.saved = saved;
    /** @private @const {function()} */
    this.changed = changed;
    /** @private @const {!Map<!Condition, !HTMLElement>} Each with the place of its note. */
    this.conditions = new Map();
    /** @const {!HTMLElement} The rows' mistakes, to stand beside the count. */
    this.warning = h('p.bad', {role: 'alert', hidden: true});
    /** @private @const {!HTMLElement} */
    this.lines = h('div.stack', {oninput: () => this.rewrite(), onchecked: () => this.annotate()});
    /** @private @const {!HTMLElement} */
    this.more = h(
      'button',
      {onclick: () => this.append(this.usual())},
      t('Add a condition', '添加条件'),
    );
    const event = h(
      'button',
      {onclick: () => this.append(new EventCondition(tags))},
      t('Add what they did', '添加行为条件'),
    );
    /** @private @const {!HTMLSelectElement} */
    this.joiner = select(t('Conditions to match', '条件关系'), [
      ['and', t('Match all conditions', '满足全部条件')],
      ['or', t('Match any condition', '满足任一条件')],
    ]);
    /** @const {!HTMLTextAreaElement} */
    this.expression = /** @type {!HTMLTextAreaElement} */ (
      h('textarea', {
        rows: 2,
        maxlength: 2000,
        spellcheck: 'false',
        placeholder: t('Everyone', '所有人'),
      })
    );
    /** @private {string} The expression that the rows stand for. */
    this.shown = '';
    const follow = () => this.shown === this.expression.value || this.read(this.expression.value);
    const later = debounced(follow);
    this.joiner.addEventListener('input', () => this.rewrite());
    this.expression.addEventListener('change', follow);
    this.expression.addEventListener('input', () => {
      later();
      changed();
    });
    /** @const {!Child} */
    this.elements = [
      this.lines,
      h('div.row.apart', {}, h('div.row', {}, this.more, event), this.joiner),
      field(
        t(
          'Expression, as the audience command takes it. You can edit it, and add brackets or “not”.',
          '表达式，与 audience 命令相同。可以直接编辑，也可以加括号或 not。',
        ),
        this.expression,
      ),
    ];
  }

  /** @param {string} where Replaces the expression and the rows. */
  read(where) {
    this.expression.value = this.shown = where;
    this.conditions.clear();
    fill(this.lines);
    this.joiner.value = split(where, 'or').length > 1 ? 'or' : 'and';
    for (const part of split(where, this.joiner.value)) {
      this.add(
        TagCondition.read(part, this.tags) ||
          EventCondition.read(part, this.tags) ||
          SavedCondition.read(part, this.saved()) ||
          new TextCondition(part),
      );
    }
    if (this.conditions.size === 0) {
      this.add(this.usual());
    }
    this.annotate();
  }

  /** @param {!Condition} condition Becomes the last row, and gets the focus. */
  append(condition) {
    this.add(condition);
    this.rewrite();
    condition.element.querySelector('select').focus();
  }

  /**
   * @return {!Condition}
   * @private
   */
  usual() {
    return new TagCondition(this.tags, this.tags.attribute('rfm') || this.tags.attributes[0]);
  }

  /**
   * @param {!Condition} condition
   * @private
   */
  add(condition) {
    const note = h('p.small.whole');
    const row = h('div.condition', {role: 'group', 'aria-label': t('Condition', '条件')});
    const remove = () => {
      this.conditions.delete(condition);
      row.remove();
      this.more.focus();
      this.rewrite();
    };
    const label = t('Remove this condition', '删除此条件');
    fill(
      row,
      condition.element,
      h('button.quiet', {'aria-label': label, onclick: remove}, '✕'),
      note,
    );
    this.conditions.set(condition, note);
    this.lines.append(row);
  }

  /** @private */
  rewrite() {
    this.expression.value = this.shown = [...this.conditions.keys()]
      .map((condition) => condition.expression())
      .filter(Boolean)
      .join(` ${this.joiner.value} `);
    this.annotate();
    this.changed();
  }

  /** @private */
  annotate() {
    const mistakes = [];
    this.conditions.forEach((note, condition) => {
      const unused = !condition.expression();
      mistakes.push(condition.mistake());
      note.classList.toggle('muted', unused);
      note.classList.toggle('bad', !unused);
      // A picker names its own mistake.
      const own = condition.element.querySelector('.picker') ? '' : condition.mistake();
      fill(note, unused ? t('Not in use until it has a value.', '填写取值后才生效。') : own);
    });
    fill(this.warning, mistakes.filter(Boolean).join(' '));
    this.warning.hidden = !mistakes.some(Boolean);
  }
}

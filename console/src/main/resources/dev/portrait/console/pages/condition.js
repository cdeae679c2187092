/** @fileoverview The rows of the audience builder. Each stands for a part of the expression. */

import {fill, h, input, select} from './dom.js';
import {WORD, matched, quoted, split, unquoted} from './expression.js';
import {t} from './language.js';
import {Tags} from './names.js';
import {Picker, valuesOf} from './picker.js';

const BETWEEN = 'between';
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)$/;

/** By a column's type: each operator, and its text. A user who lacks the tag passes no test of it. */
const /** !Object<string, !Array<!Array<string>>> */ OPERATORS = {
    LABEL: [
      ['in', t('is one of', '属于')],
      ['not in', t('is known, and none of', '已知且不属于')],
    ],
    NUMBER: [
      ['>=', t('is at least', '不小于')],
      ['<', t('is under', '小于')],
      ['>', t('is over', '大于')],
      ['<=', t('is at most', '不大于')],
      ['=', t('is', '等于')],
      [BETWEEN, t('is from … to', '介于（含两端）')],
    ],
    TEXT: [
      ['=', t('is', '是')],
      ['!=', t('is known, and not', '已知且不是')],
    ],
    LIST: [['has', t('has', '包含')]],
  };

/**
 * A row. Its element fires "input" when it changes.
 * @abstract
 */
export class Condition {
  constructor() {
    /** @const {!HTMLElement} */
    this.element = h('div.row.grow');
  }

  /**
   * @abstract
   * @return {string} Empty until it has a value.
   */
  expression() {}

  /** @return {string} Why it is unlikely to select what was meant; or empty. */
  mistake() {
    return '';
  }
}

/** A part of an expression that no other row can show. */
export class TextCondition extends Condition {
  /** @param {string} text */
  constructor(text) {
    super();
    /** @private @const {!HTMLInputElement} */
    this.box = input({
      class: 'grow',
      'aria-label': t('Part of the expression', '表达式片段'),
      value: text,
    });
    fill(this.element, this.box);
  }

  /**
   * @override
   * @return {string}
   */
  expression() {
    const text = this.box.value.trim();
    return split(text, 'or').length > 1 ? `(${text})` : text;
  }
}

/** A test of one tag or list. */
export class TagCondition extends Condition {
  /**
   * @param {!Tags} tags
   * @param {!Attribute} attribute
   * @param {string=} operator
   * @param {!Array<string>=} values
   */
  constructor(tags, attribute, operator = '', values = []) {
    super();
    /** @private @const {!Tags} */
    this.tags = tags;
    /** @private @const {!HTMLSelectElement} */
    this.column = select(
      t('Tag', '标签'),
      tags.attributes.map(({id}) => [id, tags.title(id)]).sort((a, b) => a[1].localeCompare(b[1])),
    );
    /** @private {!HTMLSelectElement} */
    this.operator = select('', []);
    /** @private {!Array<!HTMLInputElement>} */
    this.boxes = [];
    /** @private {?Picker} */
    this.picker = null;
    /** @private @const {!HTMLElement} */
    this.test = h('div.contents');
    fill(this.element, this.column, this.test);
    this.column.value = attribute.id;
    this.column.addEventListener('input', () =>
      this.show(tags.attribute(this.column.value) || attribute, '', []),
    );
    this.show(attribute, operator, values);
  }

  /**
   * @param {string} text
   * @param {!Tags} tags
   * @return {?TagCondition} Null unless a row can show all that the text says.
   */
  static read(text, tags) {
    const range = matched(text, '\\( (§) >= (§)\\s+and\\s+\\1 <= (§) \\)');
    const [id = '', sign = '', list = ''] = range
      ? [range[0], BETWEEN, `${range[1]},${range[2]}`]
      : matched(text, '(§) ([<>!]?=|[<>]|\\shas\\s) (§)') ||
        matched(text, '(§)\\s+(in|not in) \\( (§(?: , §)*) \\)') ||
        [];
    const attribute = tags.attribute(unquoted(id));
    if (!attribute) {
      return null;
    }
    const values = (list.match(new RegExp(WORD, 'g')) || []).map(unquoted);
    const label = attribute.type === 'LABEL';
    const typed = sign.trim().toLowerCase();
    const operator = label && typed === '=' ? 'in' : label && typed === '!=' ? 'not in' : typed;
    const fits =
      OPERATORS[attribute.type].some(([known]) => known === operator) &&
      values.every((value) =>
        label ? Object.keys(attribute.values).includes(value) : value.trim() === value && value,
      );
    return fits ? new TagCondition(tags, attribute, operator, values) : null;
  }

  /**
   * @param {!Attribute} attribute
   * @param {string} operator Empty for the first.
   * @param {!Array<string>} values
   * @private
   */
  show({id, type, values: labels}, operator, values) {
    this.operator = select(t('Test', '判断'), OPERATORS[type]);
    this.operator.value = operator || OPERATORS[type][0][0];
    this.picker = null;
    if (type === 'LABEL') {
      this.boxes = Object.keys(labels).map((value) =>
        input({type: 'checkbox', value: value, checked: values.includes(value)}),
      );
      const chips = this.boxes.map((box) =>
        h('label.chip', {}, box, this.tags.value(id, box.value)),
      );
      fill(this.test, this.operator, h('div.row.whole', {}, chips));
    } else if (type === 'NUMBER') {
      // A box of the type "number" would hide what it cannot read.
      this.boxes = [t('Value', '值'), t('Upper end', '上限')].map((name, i) =>
        input({
          class: 'short',
          inputmode: 'decimal',
          'aria-label': name,
          placeholder: name,
          value: values[i],
        }),
      );
      const offerRange = () => {
        this.boxes[1].hidden = this.operator.value !== BETWEEN;
      };
      this.operator.addEventListener('input', offerRange);
      offerRange();
      fill(this.test, this.operator, this.boxes);
    } else {
      this.boxes = [];
      this.picker = new Picker(t('Value', '值'), valuesOf(id), values[0]);
      fill(this.test, this.operator, this.picker.element);
    }
  }

  /**
   * @return {!Array<string>}
   * @private
   */
  values() {
    const given = this.boxes.filter((box) => (box.type === 'checkbox' ? box.checked : !box.hidden));
    return this.picker ? [this.picker.value] : given.map((box) => box.value.trim());
  }

  /**
   * @override
   * @return {string}
   */
  expression() {
    if (!this.values().some(Boolean)) {
      return '';
    }
    const [column, operator] = [quoted(this.column.value), this.operator.value];
    const values = this.values().map(quoted);
    return operator === BETWEEN
      ? `(${column} >= ${values[0]} and ${column} <= ${values[1]})`
      : `${column} ${operator} ${operator.endsWith('in') ? `(${values.join(', ')})` : values[0]}`;
  }

  /**
   * @override
   * @return {string}
   */
  mistake() {
    if (this.tags.attribute(this.column.value)?.type !== 'NUMBER') {
      return this.picker ? this.picker.mistake : '';
    }
    const values = this.values();
    const wrong = values.find((value) => value && !NUMBER.test(value));
    if (wrong) {
      return t(
        `“${wrong}” is not a number like 1200.5. For a range, choose “is from … to”.`,
        `“${wrong}”不是 1200.5 这样的数字。范围请选“介于”。`,
      );
    }
    return values.length > 1 &&
      values.some(Boolean) &&
      !(parseFloat(values[0]) <= parseFloat(values[1]))
      ? t('A range needs both ends, the lower one first.', '范围需要两端，且下限在前。')
      : '';
  }
}

/** Whether a user is in a saved audience. */
export class SavedCondition extends Condition {
  /** @param {!SavedAudience} audience */
  constructor({name, holdout}) {
    super();
    const whole = holdout ? `(audience:${name} or control:${name})` : `audience:${name}`;
    const tests = [
      [`audience:${name}`, t('is in it', '在其中')],
      [`not ${whole}`, t('is not in it', '不在其中')],
    ];
    if (holdout) {
      tests.push([`control:${name}`, t('is in its control group', '在其对照组中')]);
    }
    /** @private @const {!HTMLSelectElement} */
    this.test = select(t('Test', '判断'), tests);
    fill(
      this.element,
      h('p', {}, t('Saved audience ', '已存人群 '), h('strong', {}, name)),
      this.test,
    );
  }

  /**
   * @param {string} text
   * @param {!Array<!SavedAudience>} saved
   * @return {?SavedCondition}
   */
  static read(text, saved) {
    for (const audience of saved.filter(({name}) => text.includes(`:${name}`))) {
      const condition = new SavedCondition(audience);
      condition.test.value = text;
      if (condition.test.value) {
        return condition;
      }
    }
    return null;
  }

  /**
   * @override
   * @return {string}
   */
  expression() {
    return this.test.value;
  }
}

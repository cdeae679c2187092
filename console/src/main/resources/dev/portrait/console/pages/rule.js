/** @fileoverview The form in which a rule is written. */

import {form, h, input, select} from './dom.js';
import {quoted, split} from './expression.js';
import {t} from './language.js';
import {field, savedName} from './parts.js';
import {Picker, choicesOf} from './picker.js';

/** Each is an attribute, its kind of choices, and its label. */
const ATTRIBUTES = [
  ['id', 'products', t('A product', '商品')],
  ['category', 'categories', t('A category', '品类')],
  ['brand', 'brands', t('A brand', '品牌')],
];

/** Its boxes, and the rule that they stand for. */
export class RuleForm {
  /**
   * @param {!Array<string>} audiences The names of the saved ones.
   * @param {function()} changed
   * @param {function()} save
   */
  constructor(audiences, changed, save) {
    /** @type {string} The name of the saved rule that is being edited. */
    this.opened = '';
    /** @private @const {function()} */
    this.changed = changed;
    /** @private @const {!HTMLInputElement} */
    this.title = input({maxlength: 64, required: true});
    /** @private @const {!HTMLInputElement} */
    this.where = input({
      maxlength: 2000,
      required: true,
      placeholder: 'price < 50 and category = mugs',
    });
    /** @private @const {!HTMLSelectElement} */
    this.action = select(t('Action', '动作'), [
      ['exclude', t('Leave them out', '排除')],
      ['boost', t('Move them up or down', '提升或降低')],
      ['pin', t('Pin the best of them', '固定其中最好的一个')],
    ]);
    /** @private @const {!HTMLInputElement} */
    this.by = input({type: 'number', min: 0.001, max: 1000, step: 'any', value: 3});
    /** @private @const {!HTMLInputElement} */
    this.place = input({type: 'number', min: 1, max: 100, value: 1});
    // Not of the type "date", since a saved rule may have a time of day.
    /** @private @const {!HTMLInputElement} */
    this.from = input({maxlength: 40, placeholder: t('as in 2024-03-01', '例如 2024-03-01')});
    /** @private @const {!HTMLInputElement} */
    this.until = input({maxlength: 40, placeholder: t('as in 2024-03-31', '例如 2024-03-31')});
    /** @private @const {!HTMLInputElement} */
    this.audience = input({
      maxlength: 2000,
      list: 'audiences',
      placeholder: t('Everyone', '所有人'),
    });
    /** @private @const {!HTMLInputElement} */
    this.shopperBox = input({
      maxlength: 1000,
      placeholder: t('A new visitor', '新访客'),
      oninput: changed,
    });
    /** @const {!HTMLElement} Whose list the preview shows. */
    this.shopper = field(t('The list of the user', '查看哪位用户的列表'), this.shopperBox);
    /** @private @const {!Array<!HTMLElement>} */
    this.amounts = [
      field(
        t(
          'Boost: 3 takes place 9 to 3, and 0.5 to 18',
          '权重：3 使第 9 位升到第 3 位，0.5 使其降到第 18 位',
        ),
        this.by,
      ),
      field(t('Place', '位置'), this.place),
    ];
    /** @const {!HTMLElement} */
    this.element = form(
      'form.stack',
      save,
      h(
        'div.row.filters',
        {},
        ATTRIBUTES.map(([attribute, kind, label]) => this.adder(attribute, kind, label)),
      ),
      field(
        t(
          'Which products: choose above, or write an expression',
          '哪些商品：在上方选择，或直接写表达式',
        ),
        this.where,
      ),
      h('div.pair', {}, field(t('Action', '动作'), this.action), this.amounts),
      h(
        'div.pair',
        {},
        field(t('First day, if any', '开始日期（可不填）'), this.from),
        field(t('Last day, if any', '结束日期（可不填）'), this.until),
      ),
      field(
        t('For whom: a saved audience, or an expression', '对谁生效：已存人群或表达式'),
        this.audience,
      ),
      h(
        'datalist',
        {id: 'audiences'},
        audiences.map((name) => h('option', {value: name})),
      ),
      field(t('Name of the rule', '规则名称'), this.title),
      h('div', {}, h('button.primary', {}, t('Save', '保存'))),
    );
    this.element.addEventListener('input', () => this.edited());
    this.offerAmounts();
  }

  /**
   * @param {string} attribute
   * @param {string} kind
   * @param {string} label
   * @return {!HTMLElement} A box whose choice becomes a part of the expression.
   * @private
   */
  adder(attribute, kind, label) {
    const picker = new Picker(label, choicesOf(kind), '', (id) => {
      const others = split(this.where.value, 'or');
      const test = `${attribute} = ${quoted(id)}`;
      this.where.value = [...others.filter((other) => other !== test), test].join(' or ');
      this.edited();
    });
    return picker.optional().element;
  }

  /** @private */
  edited() {
    this.offerAmounts();
    this.changed();
  }

  /** @private */
  offerAmounts() {
    this.by.disabled = this.amounts[0].hidden = this.action.value !== 'boost';
    this.place.disabled = this.amounts[1].hidden = this.action.value !== 'pin';
  }

  /** @param {!Rule} rule */
  open({name, where, action, by = 3, place = 1, from = '', until = '', audience = ''}) {
    this.opened = this.title.value = name;
    this.where.value = where;
    this.action.value = action;
    this.by.value = String(by);
    this.place.value = String(place);
    this.from.value = from;
    this.until.value = until;
    this.audience.value = audience;
    this.where.focus();
    this.edited();
  }

  /** @return {string} As it would be saved. */
  name() {
    return savedName(this.title.value);
  }

  /** @return {string} Whose list is to be shown; empty for a visitor's. */
  user() {
    return this.shopperBox.value.trim();
  }

  /** @return {{where: string}} The body that saves it. */
  rule() {
    return {
      where: this.where.value.trim(),
      action: this.action.value,
      by: this.by.disabled ? undefined : Number(this.by.value),
      place: this.place.disabled ? undefined : Number(this.place.value),
      from: this.from.value.trim() || undefined,
      until: this.until.value.trim() || undefined,
      audience: this.audience.value.trim() || undefined,
    };
  }
}

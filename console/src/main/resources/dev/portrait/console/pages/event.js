/** @fileoverview The audience builder's row that tests what users did. */

import {Condition} from './condition.js';
import {fill, h, input, select} from './dom.js';
import {matched, quoted, unquoted} from './expression.js';
import {t} from './language.js';
import {Tags} from './names.js';
import {Picker, choicesOf} from './picker.js';

const TIMES = 'times';
const WHOLE = /^[1-9]\d*$/;

/** Each is an argument of did(…), its kind of choices, and its label. */
const SUBJECTS = [
  ['product', 'products', t('Any product', '任意商品')],
  ['cate', 'categories', t('Any category', '任意品类')],
  ['brand', 'brands', t('Any brand', '任意品牌')],
];

/**
 * @param {!Tags} tags
 * @return {!Array<!Array<string>>} The events that the shop's inputs have, each with its text.
 */
function eventsOf(tags) {
  const from = (/** string */ source) => tags.tags.some((tag) => tag.source === source);
  const log = from('behavior') || Boolean(tags.attribute('cate_top'));
  return [
    ['buy', t('buy', '购买')],
    log && ['pv', t('view', '浏览')],
    log && ['cart', t('put in the cart', '加购')],
    log && ['fav', t('favourite', '收藏')],
    from('orders') && ['return', t('return', '退货')],
    Boolean(tags.attribute('product_top')) && ['rate', t('rate', '评分')],
  ].flatMap((option) => (option ? [option] : []));
}

/** Whether, or how often, a user did something. */
export class EventCondition extends Condition {
  /**
   * @param {!Tags} tags
   * @param {!Map<string, string>=} given The arguments of did(…), by name.
   */
  constructor(tags, given = new Map([['days', '7']])) {
    super();
    /** @private @const {!HTMLSelectElement} */
    this.test = select(t('Test', '判断'), [
      ['did', t('Did', '做过')],
      ['not did', t('Did not', '没有做过')],
      [TIMES, t('Did several times', '多次做过')],
    ]);
    /** @private @const {!HTMLSelectElement} */
    this.event = select(t('Event', '事件'), eventsOf(tags));
    /** @private @const {!HTMLInputElement} */
    this.times = input({class: 'short', inputmode: 'numeric', value: '2'});
    /** @private @const {!HTMLInputElement} */
    this.days = input({
      class: 'short',
      inputmode: 'numeric',
      placeholder: t('all', '全部'),
      value: given.get('days'),
    });
    /** @private @const {!Array<!Picker>} */
    this.pickers = SUBJECTS.map(([name, kind, label]) =>
      new Picker(label, choicesOf(kind), given.get(name)).optional(),
    );
    /** @private @const {!HTMLElement} */
    this.often = h(
      'label.row',
      {hidden: true},
      t('at least', '至少'),
      this.times,
      t('times', '次'),
    );
    this.test.addEventListener('input', () => this.offerTimes());
    fill(
      this.element,
      this.test,
      this.event,
      this.often,
      h('label.row', {}, t('in the last', '最近'), this.days, t('days', '天')),
      h(
        'div.row.whole.filters',
        {},
        this.pickers.map(({element}) => element),
      ),
    );
  }

  /**
   * @param {string} text
   * @param {!Tags} tags
   * @return {?EventCondition} Null unless a row can show all that the text says.
   */
  static read(text, tags) {
    const [test = '', event = '', rest = '', times = ''] =
      matched(text, '(did|not did|times) \\( (\\w+)((?: , \\w+ = §)*) \\)(?: >= (\\d+))?') || [];
    const /** !Map<string, string> */ given = new Map();
    for (let left = rest.trim(); left;) {
      const [name, value, more] = matched(left, ', (\\w+) = (§) (,.*)?') || [];
      const known = name === 'days' || SUBJECTS.some(([subject]) => subject === name);
      if (!known || given.has(name) || unquoted(value).trim() !== unquoted(value)) {
        return null;
      }
      given.set(name, unquoted(value));
      left = more;
    }
    const fits =
      ['did', 'not did', TIMES].includes(test) &&
      (test === TIMES) === Boolean(times) &&
      eventsOf(tags).some(([known]) => known === event) &&
      [...given.values()].every(Boolean);
    if (!fits) {
      return null;
    }
    const condition = new EventCondition(tags, given);
    condition.test.value = test;
    condition.event.value = event;
    condition.times.value = times || '2';
    condition.offerTimes();
    return condition;
  }

  /** @private */
  offerTimes() {
    this.often.hidden = this.test.value !== TIMES;
  }

  /**
   * @override
   * @return {string}
   */
  expression() {
    const days = this.days.value.trim();
    const parts = [
      this.event.value,
      ...this.pickers.map(({value}, i) => value && `${SUBJECTS[i][0]} = ${quoted(value)}`),
      days && `days = ${quoted(days)}`,
    ].filter(Boolean);
    const least = this.test.value === TIMES ? ` >= ${quoted(this.times.value.trim())}` : '';
    return `${this.test.value}(${parts.join(', ')})${least}`;
  }

  /**
   * @override
   * @return {string}
   */
  mistake() {
    const numbers = [
      this.days.value.trim() || '1',
      this.often.hidden ? '1' : this.times.value.trim(),
    ];
    const wrong = numbers.find((number) => !WHOLE.test(number));
    return wrong === undefined
      ? this.pickers.map(({mistake}) => mistake).join('')
      : t(`“${wrong}” is not a whole number from 1 on.`, `“${wrong}”不是正整数。`);
  }
}

/** @fileoverview The rules that steer the lists: those that are saved, and one that is being written. */

import {get, send, url} from './api.js';
import {h} from './dom.js';
import {count, counted} from './format.js';
import {t} from './language.js';
import {nameOf} from './names.js';
import {
  Slot,
  attempt,
  card,
  code,
  debounced,
  empty,
  explained,
  heading,
  loaded,
  toast,
} from './parts.js';
import {RuleForm} from './rule.js';

/** @return {!Child} */
export function rulesPage() {
  return [
    heading(
      t('Rules', '规则'),
      t(
        'Leave products out of every list, move them up or down, or pin one to a place.',
        '从所有列表中排除商品，提升或降低其位置，或把它固定在某一位。',
      ),
    ),
    loaded(async () => {
      const /** {audiences: !Array<!SavedAudience>} */ found = await get('audiences/saved');
      return new RulesView(found.audiences.map(({name}) => name)).cards();
    }),
  ];
}

/** The form, its preview and the saved rules. */
class RulesView {
  /** @param {!Array<string>} audiences The names of the saved ones. */
  constructor(audiences) {
    /** @private @const {!Slot} */
    this.preview = new Slot();
    /** @private @const {!Slot} */
    this.list = new Slot();
    /** @private {!Array<!Rule>} */
    this.rules = [];
    const later = debounced(() => this.look());
    /** @private @const {!RuleForm} */
    this.form = new RuleForm(
      audiences,
      () => {
        this.preview.expire();
        later();
      },
      () => attempt(this.save()),
    );
    this.preview.element.setAttribute('aria-live', 'polite');
  }

  /** @return {!Child} */
  cards() {
    this.look();
    this.reload();
    return [
      h(
        'div.columns.start',
        {},
        card(t('Write a rule', '编写规则'), '', this.form.element),
        card(
          t('What it changes', '效果预览'),
          t(
            'As it would be between its dates. Nothing is saved yet.',
            '按生效期内的情况显示，尚未保存。',
          ),
          this.form.shopper,
          this.preview.element,
        ),
      ),
      card(t('Saved rules', '已存规则'), '', this.list.element),
    ];
  }

  /** @private */
  look() {
    const [name, rule, user] = [this.form.name() || 'draft', this.form.rule(), this.form.user()];
    this.preview.load(async () => {
      if (!rule.where) {
        return empty(t('Choose some products', '请先选择商品'));
      }
      const answer = send(
        'POST',
        url`rules/${name}/preview?limit=10` + (user && url`&user=${user}`),
        rule,
      );
      return explained(
        rule.where,
        answer.then(async (done) => changes(/** @type {!RulePreview} */ (await done.json()))),
      );
    });
  }

  /**
   * @return {!Promise<undefined>}
   * @private
   */
  async save() {
    const name = this.form.name();
    const taken = name !== this.form.opened && this.rules.some((rule) => rule.name === name);
    if (!taken || window.confirm(t(`Replace the rule ${name}?`, `替换规则 ${name}？`))) {
      await send('PUT', url`rules/${name}`, this.form.rule());
      this.form.opened = name;
      toast(t(`Saved as ${name}`, `已保存为 ${name}`));
      this.reload();
    }
  }

  /** @private */
  reload() {
    this.list.load(async () => {
      const /** {rules: !Array<!Rule>} */ found = await get('rules');
      this.rules = found.rules;
      return found.rules.length === 0
        ? empty(t('No rule is saved', '还没有保存的规则'))
        : h(
            'ul.entries',
            {},
            found.rules.map((rule) => this.row(rule)),
          );
    });
  }

  /**
   * @param {!Rule} rule
   * @return {!HTMLElement}
   * @private
   */
  row(rule) {
    const {name, where, from, until, audience, active, products = 0, problem} = rule;
    const remove = async () => {
      if (window.confirm(t(`Delete the rule ${name}?`, `删除规则 ${name}？`))) {
        await attempt(send('DELETE', url`rules/${name}`));
        this.reload();
        this.look();
      }
    };
    const terms = [
      effect(rule),
      counted(products, 'product'),
      from && t(`from ${from}`, `自 ${from}`),
      until && t(`until ${until}`, `至 ${until}`),
      audience && t(`for ${audience}`, `仅对 ${audience}`),
    ];
    return h(
      'li.row.apart',
      {'aria-label': name},
      h(
        'div.grow',
        {},
        h(
          'h3',
          {},
          `${name} `,
          active
            ? h('span.badge.served', {}, t('in force', '生效中'))
            : h('span.badge', {}, t('outside its dates', '不在生效期')),
        ),
        h('p', {}, code(where)),
        h('p.muted.small', {}, terms.filter(Boolean).join(' · ')),
        problem && h('p.bad.small', {}, t('It no longer works: ', '已失效：'), problem),
      ),
      h(
        'div.row',
        {},
        h('button', {onclick: () => this.form.open(rule)}, t('Edit', '编辑')),
        h('button.quiet', {onclick: remove}, t('Delete', '删除')),
      ),
    );
  }
}

/**
 * @param {!Rule} rule
 * @return {string}
 */
function effect({by, place}) {
  if (place) {
    return t(`Pinned to place ${place}`, `固定在第 ${place} 位`);
  }
  return by ? t(`Boosted by ${count(by)}`, `权重 ${count(by)}`) : t('Left out', '排除');
}

/**
 * @param {!RulePreview} preview
 * @return {!Child}
 */
function changes({products, selected, without, with: ruled}) {
  const names = selected.map(({id, name}) => nameOf(id, name)).join(', ');
  const same = without.map(({id}) => id).join('\n') === ruled.map(({id}) => id).join('\n');
  const list = (/** string */ title, /** !Array<!HTMLElement> */ entries) =>
    h(
      'div.stack',
      {role: 'group', 'aria-label': title},
      h('h3', {}, title),
      h('ol.places', {}, entries),
    );
  const placeIn = (/** !Array<!Choice> */ entries, /** string */ id) =>
    entries.findIndex((entry) => entry.id === id);
  const moved = (/** number */ from, /** number */ to) =>
    from === to
      ? null
      : h(
          'span.badge.served',
          {},
          from < 0 ? t('new', '新增') : `${from > to ? '↑' : '↓'}${Math.abs(from - to)}`,
        );
  const sheet = h(
    'div.pair',
    {},
    list(
      t('Without the rule', '没有此规则'),
      without.map(({id, name}) =>
        h('li', {}, h(placeIn(ruled, id) < 0 ? 'del' : 'span', {}, nameOf(id, name))),
      ),
    ),
    list(
      t('With the rule', '有此规则'),
      ruled.map(({id, name}, place) =>
        h('li', {}, h('span', {}, nameOf(id, name)), ' ', moved(placeIn(without, id), place)),
      ),
    ),
  );
  return [
    h(
      products > 0 ? 'p' : 'p.bad',
      {},
      h(
        'strong',
        {},
        t(`It selects ${counted(products, 'product')}`, `选中 ${counted(products, 'product')}`),
      ),
      names && `: ${names}${products > selected.length ? '…' : ''}`,
    ),
    same && h('p.muted', {}, t('This shopper’s list stays as it is.', '该顾客的列表没有变化。')),
    sheet,
  ];
}

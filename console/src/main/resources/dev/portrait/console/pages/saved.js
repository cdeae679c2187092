/** @fileoverview The saved audiences: their list, saving one, and using one as a condition. */

import {ApiError, get, send, url} from './api.js';
import {downloadButton} from './download.js';
import {form, h, input, svg} from './dom.js';
import {count, counted, moment} from './format.js';
import {t} from './language.js';
import {Slot, attempt, code, empty, savedName, toast} from './parts.js';

/** The list, which follows what is saved and deleted on this page. */
export class SavedList {
  /**
   * @param {function(!SavedAudience)} use Adds it to the builder as a condition.
   * @param {function(!SavedAudience)} open Puts its definition into the builder.
   */
  constructor(use, open) {
    /** @private @const {function(!SavedAudience)} */
    this.use = use;
    /** @private @const {function(!SavedAudience)} */
    this.open = open;
    /** @type {!Array<!SavedAudience>} */
    this.audiences = [];
    /** @const {!Slot} */
    this.slot = new Slot();
    /** @const {!HTMLInputElement} */
    this.name = input({
      class: 'grow',
      'aria-label': t('Name of the audience', '人群名称'),
      placeholder: t('Name, such as win-back', '名称，例如 win-back'),
      maxlength: 64,
      required: true,
    });
  }

  /** @return {string} What is in the box, as it would be saved. */
  typedName() {
    return savedName(this.name.value);
  }

  /** @return {!Promise<undefined>} */
  reload() {
    return this.slot.load(async () => {
      const /** {audiences: !Array<!SavedAudience>} */ found = await get('audiences/saved');
      this.audiences = found.audiences;
      return found.audiences.length === 0
        ? empty(
            t('Nothing is saved yet', '还没有保存的人群'),
            t(
              'Name an audience above, and each run will count it.',
              '在上方为人群命名，之后每次运行都会为它计数。',
            ),
          )
        : h(
            'ul.saved',
            {},
            found.audiences.map((audience) => this.row(audience)),
          );
    });
  }

  /**
   * @param {function(): !Object} definition The body that saves the builder's audience.
   * @return {!HTMLElement}
   */
  form(definition) {
    const save = () => attempt(this.save(this.typedName(), definition()));
    return form('form.row', save, this.name, h('button', {}, t('Save', '保存')));
  }

  /**
   * @param {string} name
   * @param {!Object} body
   * @return {!Promise<undefined>}
   * @private
   */
  async save(name, body) {
    const path = url`audiences/saved/${name}`;
    const taken = await get(path).catch((error) => {
      if (!(error instanceof ApiError) || error.status !== 404) {
        throw error;
      }
    });
    if (
      taken &&
      !window.confirm(
        t(
          `Replace ${name}? If it differs, its sizes start again.`,
          `替换 ${name}？若定义不同，其规模记录将重新开始。`,
        ),
      )
    ) {
      return;
    }
    await send('PUT', path, {...body, 'replace': Boolean(taken)});
    toast(t(`Saved as ${name}`, `已保存为 ${name}`));
    this.reload();
  }

  /**
   * @param {string} name
   * @return {!Promise<undefined>}
   * @private
   */
  async remove(name) {
    if (
      window.confirm(
        t(
          `Delete ${name} and its sizes? No user is deleted.`,
          `删除 ${name} 及其规模记录？不会删除任何用户。`,
        ),
      )
    ) {
      await attempt(send('DELETE', url`audiences/saved/${name}`));
      this.reload();
    }
  }

  /**
   * @param {!SavedAudience} audience
   * @return {!HTMLElement}
   * @private
   */
  row(audience) {
    const {name, where, holdout, usedBy, sizes, problem} = audience;
    const last = sizes[sizes.length - 1];
    const change = sizes.length > 1 ? last.users - sizes[sizes.length - 2].users : 0;
    const csv = (/** string */ group) => url`audiences/users.csv?where=${`${group}:${name}`}`;
    return h(
      'li',
      {'aria-label': name},
      h(
        'div',
        {},
        h('h3', {}, name),
        h('p', {}, where ? code(where) : t('Everyone', '所有人')),
        usedBy.length > 0 && h('p.muted.small', {}, t('Used by ', '被引用于 '), usedBy.join(', ')),
        !!problem && h('p.bad.small', {}, t('It no longer works: ', '已失效：'), problem),
      ),
      h(
        'div',
        {},
        h('p', {}, h('strong', {}, counted(last.users, 'user'))),
        !!holdout &&
          h(
            'p.muted.small',
            {},
            t(
              `and ${count(last.control)} in the control group`,
              `另有 ${count(last.control)} 位在对照组`,
            ),
          ),
        h(
          'p.muted.small',
          {},
          sizes.length > 1
            ? `${change < 0 ? '−' : '+'}${count(Math.abs(change))} ${t('since the run before', '（较上次运行）')}`
            : t('Counted ', '计数于 ') + moment(last.time),
        ),
      ),
      sizes.length > 1 ? sparkline(sizes) : h('div'),
      h(
        'div.row',
        {},
        h('button', {onclick: () => this.use(audience)}, t('Use', '引用')),
        h('button', {onclick: () => this.open(audience)}, t('Edit', '编辑')),
        downloadButton('CSV', csv('audience'), `${name}.csv`),
        !!holdout &&
          downloadButton(t('Control CSV', '对照组 CSV'), csv('control'), `${name}-control.csv`),
        h('button.quiet', {onclick: () => this.remove(name)}, t('Delete', '删除')),
      ),
    );
  }
}

/**
 * A column for each of the last runs, from zero.
 * @param {!Array<!AudienceSize>} all
 * @return {!Element}
 */
function sparkline(all) {
  const [runs, step, height] = [20, 7, 36];
  const sizes = all.slice(-runs);
  const most = Math.max(1, ...sizes.map((size) => size.users));
  const description =
    t('Users run over run: ', '历次运行的用户数：') + sizes.map((size) => size.users).join(', ');
  return svg(
    'svg',
    {class: 'spark', width: runs * step, height: height, role: 'img', 'aria-label': description},
    sizes.map(({run, users}, i) => {
      const tall = Math.max(1, (height * users) / most);
      return svg(
        'rect',
        {x: i * step, y: height - tall, width: step - 2, height: tall},
        svg('title', {}, `${run}: ${counted(users, 'user')}`),
      );
    }),
  );
}

/** @fileoverview The audience builder. All that it shows follows from the page's address. */

import {get, url} from './api.js';
import {track} from './charts.js';
import {Columns} from './columns.js';
import {SavedCondition} from './condition.js';
import {downloadButton} from './download.js';
import {fill, h, link, select} from './dom.js';
import {count, counted, percent} from './format.js';
import {insightPanel, lookalikePanel} from './insight.js';
import {t} from './language.js';
import {Tags} from './names.js';
import {Slot, card, debounced, explained, userLinks} from './parts.js';
import {Rows} from './rows.js';
import {SavedList} from './saved.js';

/** The state of the builder, and the cards that follow it. */
class Builder {
  /**
   * @param {!Tags} tags
   * @param {!Array<string>} personal The published columns of the users file.
   */
  constructor(tags, personal) {
    /** @private @const {!Tags} */
    this.tags = tags;
    /** @const {!SavedList} */
    this.saved = new SavedList(
      (audience) => this.rows.append(new SavedCondition(audience)),
      ({name, where, holdout}) =>
        this.start(
          where,
          name,
          holdout ? String(holdout.share) : '',
          holdout ? String(holdout.seed) : '',
        ),
    );
    /** @private @const {!Rows} */
    this.rows = new Rows(
      tags,
      () => this.saved.audiences,
      () => this.edited(),
    );
    /** @private @const {!HTMLSelectElement} */
    this.holdout = select(t('Holdout', '对照组'), [
      ['', t('No control group', '不设对照组')],
      ...[0.05, 0.1, 0.2, 0.5].map(share),
    ]);
    /** @const {!Columns} */
    this.columns = new Columns(tags, personal, () => this.edited());
    /** @private {{name: string, seed: string}} A saved audience's seed goes with its name alone. */
    this.opened = {name: '', seed: ''};
    /** @private {{query: ?string, columns: string}} What the cards are for. */
    this.asked = {query: null, columns: ''};
    /** @private @const {!Slot} */
    this.result = new Slot();
    /** @private @const {!HTMLElement} */
    this.insight = h('div');
    /** @private @const {!HTMLElement} */
    this.lookalike = h('div');
    /** @private @const {!HTMLElement} */
    this.experiment = h('a', {}, t('Start an experiment on these users', '对这些用户开始实验'));
    /** @private @const {function()} */
    this.recount = debounced(() => this.count());
    this.holdout.addEventListener('input', () => this.edited());
    this.saved.name.addEventListener('input', () => this.edited());
    this.result.element.setAttribute('aria-live', 'polite');
  }

  /**
   * @param {string} where
   * @param {string} name
   * @param {string} holdout
   * @param {string} seed
   */
  open(where, name, holdout, seed) {
    this.holdout.value = holdout;
    if (this.holdout.value !== holdout) {
      this.holdout.append(h('option', {value: holdout}, share(Number(holdout))[1]));
      this.holdout.value = holdout;
    }
    this.opened = {name, seed};
    this.saved.name.value = name;
    this.rows.read(where);
    this.edited();
  }

  /**
   * Opens another audience. Back returns to this one.
   * @param {string} where
   * @param {string} name
   * @param {string} holdout
   * @param {string} seed
   * @private
   */
  start(where, name, holdout, seed) {
    history.pushState(null, '', location.hash);
    this.open(where, name, holdout, seed);
    this.rows.expression.focus();
  }

  /**
   * @return {string} Empty for the default.
   * @private
   */
  seed() {
    return this.holdout.value && this.saved.typedName() === this.opened.name
      ? this.opened.seed
      : '';
  }

  /**
   * @return {string} The audience, as a URL's parameters.
   * @private
   */
  query() {
    const [holdout, seed] = [this.holdout.value, this.seed()];
    return (
      url`where=${this.rows.expression.value}` +
      (holdout && url`&holdout=${holdout}`) +
      (seed && url`&seed=${seed}`)
    );
  }

  /**
   * @return {!Object} The audience, as the body that saves it.
   * @private
   */
  definition() {
    return {
      'where': this.rows.expression.value.replace(/[\t\r\n]/g, ' ').trim() || undefined,
      'holdout': Number(this.holdout.value) || undefined,
      'seed': this.seed() ? Number(this.seed()) : undefined,
    };
  }

  /** @private */
  count() {
    const [query, where, split] = [this.query(), this.rows.expression.value, this.holdout.value];
    const {columns} = this.asked;
    this.result.load(() => explained(where, members(query, columns, where, Boolean(split))));
  }

  /** @private */
  edited() {
    const [query, name] = [this.query(), this.saved.typedName()];
    const columns =
      this.columns.chosen.length > 0 ? url`&columns=${this.columns.chosen.join(',')}` : '';
    const named = name && url`&name=${name}`;
    // A picker can answer after the reader has left the page.
    if (this.insight.isConnected) {
      history.replaceState(null, '', `${link('audiences')}?${query}${columns}${named}`);
    }
    this.experiment.setAttribute('href', `${link('experiments')}?${query}${named}`);
    if (query !== this.asked.query) {
      fill(this.insight, insightPanel(query, this.tags));
      fill(this.lookalike, lookalikePanel(url`where=${this.rows.expression.value}`));
    }
    if (query !== this.asked.query || columns !== this.asked.columns) {
      this.asked = {query, columns};
      this.result.expire();
      this.recount();
    }
  }

  /** @return {!Child} */
  cards() {
    const afresh = h(
      'button',
      {onclick: () => this.start('', '', '', '')},
      t('Start a new audience', '新建人群'),
    );
    return [
      h(
        'div.columns.side',
        {},
        card(t('Build an audience', '圈选人群'), '', this.rows.elements, h('div', {}, afresh)),
        card(
          t('Audience', '人群'),
          '',
          this.rows.warning,
          this.result.element,
          this.holdout,
          this.columns.element,
          this.saved.form(() => this.definition()),
          h('p', {}, this.experiment),
        ),
      ),
      h(
        'div.columns.side',
        {},
        card(
          t('What sets it apart', '人群特征'),
          t(
            'Tags, categories and brands by TGI: 200 is twice as common as among everyone. Differences that chance explains are left out.',
            '按 TGI 列出标签、品类和品牌：200 表示占比是全体用户的两倍。可能出于偶然的差异不列出。',
          ),
          this.insight,
        ),
        card(
          t('Lookalikes', '相似人群'),
          t('The users outside the audience who are most like it.', '人群之外与它最相似的用户。'),
          this.lookalike,
        ),
      ),
      card(
        t('Saved audiences', '已存人群'),
        t('Each run counts them again.', '每次运行后重新计数。'),
        this.saved.slot.element,
      ),
    ];
  }
}

/**
 * @param {!Tags} tags With at least one attribute.
 * @param {!URLSearchParams} address
 * @return {!Promise<!Child>}
 */
export async function audienceBuilder(tags, address) {
  const /** !Served */ served = await get('served');
  const builder = new Builder(tags, served.personal);
  const given = (/** string */ name) => address.get(name) || '';
  await builder.saved.reload();
  builder.columns.set(given('columns').split(',').filter(Boolean));
  builder.open(given('where'), given('name'), given('holdout'), given('seed'));
  return builder.cards();
}

/**
 * @param {number} value
 * @return {!Array<string>} An option of the holdout.
 */
function share(value) {
  const part = `${count(100 * value)}%`;
  return [String(value), t(`Hold out ${part} as a control group`, `留出 ${part} 作对照组`)];
}

/**
 * @param {string} query
 * @param {string} columns The file's, as a URL's parameter.
 * @param {string} where
 * @param {boolean} split Whether the query has a holdout.
 * @return {!Promise<!Child>}
 */
async function members(query, columns, where, split) {
  const control = `${query}&group=control`;
  const /** {count: number, notes: (!Array<string>|undefined)} */ found = await get(
      `audiences/count?${query}`,
    );
  const /** {count: number} */ held = split ? await get(`audiences/count?${control}`) : {count: 0};
  const /** {count: number} */ all = where || split ? await get('audiences/count') : found;
  const /** !Users */ first = await get(`audiences/users?${query}&limit=6`);
  const button = downloadButton(
    t('Download CSV', '下载 CSV'),
    `audiences/users.csv?${query}${columns}`,
    'audience.csv',
  );
  button.classList.add('primary', 'grow');
  button.toggleAttribute('disabled', found.count === 0);
  const [part, whole] = [percent(found.count, all.count), counted(all.count, 'user')];
  return [
    h(
      'div',
      {},
      h('p.count', {}, count(found.count)),
      h(
        'p.muted',
        {},
        t(`${part} of ${whole}`, `占 ${whole}的 ${part}`),
        split && t(`, and ${count(held.count)} held out`, `，另有 ${count(held.count)} 位留作对照`),
      ),
    ),
    track(
      [
        {value: found.count, tone: ''},
        {value: held.count, tone: 'grey'},
      ],
      all.count,
    ),
    (found.notes || []).map((note) => h('p.muted.small', {lang: 'en'}, note)),
    first.users.length > 0 && userLinks(first.users, 'profile'),
    h(
      'div.row',
      {},
      button,
      split &&
        downloadButton(
          t('Control CSV', '对照组 CSV'),
          `audiences/users.csv?${control}${columns}`,
          'control.csv',
        ),
    ),
  ];
}

/** @fileoverview What sets an audience apart, and who is like it. */

import {get} from './api.js';
import {legend} from './charts.js';
import {downloadButton} from './download.js';
import {fill, form, h, input} from './dom.js';
import {count, counted, percent} from './format.js';
import {t} from './language.js';
import {Tags, nameOf} from './names.js';
import {empty, loaded, userLinks} from './parts.js';

/** A bar is full at this many times as common, or as rare. */
const FULL = 8;

/**
 * A button that gives way to the insight, which reads every profile and so waits to be asked for.
 * @param {string} query The audience, as a URL's parameters.
 * @param {!Tags} names
 * @return {!HTMLElement}
 */
export function insightPanel(query, names) {
  const panel = h('div.stack');
  const show = () =>
    fill(
      panel,
      loaded(async () => contrasts(await get(`audiences/insight?${query}&limit=6`), names)),
    );
  fill(panel, h('div', {}, h('button', {onclick: show}, t('Show insight', '查看特征'))));
  return panel;
}

/**
 * @param {!Insight} insight
 * @param {!Tags} names
 * @return {!Child}
 */
function contrasts({users, comparisons, tags}, names) {
  if (tags.length === 0) {
    return empty(
      t('Nothing sets this audience apart', '该人群没有显著特征'),
      comparisons > 0
        ? t(
            `Chance explains every difference in ${counted(comparisons, 'value')}.`,
            `${counted(comparisons, 'value')}的差异都可能出于偶然。`,
          )
        : t(
            `It has ${users > 0 ? 'everyone' : 'nobody'} who could be compared.`,
            users > 0 ? '它包含了所有可比较的用户。' : '它没有可比较的用户。',
          ),
    );
  }
  return [
    legend([
      ['', t('More common than among everyone who has the tag', '比有该标签的全体用户更常见')],
      ['grey', t('Less common', '更少见')],
    ]),
    h(
      'div.columns.contrasts',
      {},
      tags.map((tag) => contrast(tag, names.title(tag.id))),
    ),
  ];
}

/**
 * @param {!Contrast} tag
 * @param {string} title
 * @return {!HTMLElement}
 */
function contrast(tag, title) {
  const more = tag.differences - tag.values.length;
  return h(
    'div.stack',
    {role: 'group', 'aria-label': tag.id},
    h(
      'h3',
      {},
      title,
      tag.defining && [' ', h('span.badge', {}, t('defines the audience', '圈选条件'))],
    ),
    h(
      'ol.tgi',
      {},
      tag.values.map((value) =>
        h(
          'li',
          {},
          h(
            'div',
            {},
            nameOf(value.id || value.name, value.name, value.englishName),
            h(
              'p.muted.small',
              {},
              `${counted(value.users, 'user')}: ${percent(value.users, tag.users)}, `,
              t('against ', '全体为 ') + percent(value.everyone, tag.everyone),
            ),
          ),
          indexBar(value.tgi),
          h('span.number', {}, `TGI ${count(Math.round(value.tgi))}`),
        ),
      ),
    ),
    more > 0 &&
      h(
        'p.muted.small',
        {},
        t(
          `And ${count(more)} more, with a TGI nearer to 100.`,
          `另有 ${count(more)} 项，TGI 更接近 100。`,
        ),
      ),
  );
}

/**
 * From the middle, which is 100, on a logarithmic scale: half is as long as double.
 * @param {number} tgi
 * @return {!HTMLElement}
 */
function indexBar(tgi) {
  const length = 50 * Math.min(1, Math.abs(Math.log(tgi / 100)) / Math.log(FULL));
  const bar = h(tgi > 100 ? 'div.fill' : 'div.fill.grey');
  bar.style.width = `${length}%`;
  bar.style.marginLeft = `${tgi > 100 ? 50 : 50 - length}%`;
  return h('div.track.centred', {'aria-hidden': 'true'}, bar);
}

/**
 * @param {string} query The audience, as a URL's parameters.
 * @return {!HTMLElement}
 */
export function lookalikePanel(query) {
  const wanted = input({type: 'number', min: 1, max: 10000, value: 1000, required: true});
  const result = h('div.stack');
  const find = () => {
    const asked = `${query}&limit=${wanted.valueAsNumber}`;
    fill(
      result,
      loaded(() => lookalikes(asked)),
    );
  };
  return h(
    'div.stack',
    {},
    form(
      'form.row',
      find,
      h('label.row', {}, t('How many', '人数'), wanted),
      h('button', {}, t('Find them', '查找')),
    ),
    result,
  );
}

/**
 * @param {string} query
 * @return {!Promise<!Child>}
 */
async function lookalikes(query) {
  const /** !Lookalikes */ found = await get(`audiences/lookalike?${query}`);
  if (found.items.length === 0) {
    return empty(
      t('Nobody was found', '没有找到用户'),
      t(
        'That needs users inside the audience and outside it, and other tags that tell them apart.',
        '需要人群内外都有用户，并且有其他标签能区分他们。',
      ),
    );
  }
  const best = found.items.slice(0, 6).map((user) => user.id);
  return [
    h('p', {}, counted(found.items.length, 'user'), t(', most alike first.', '，最相似的在前。')),
    userLinks(best, 'profile'),
    h(
      'p.muted.small',
      {},
      found.quality
        ? `AUC ${found.quality.auc.toFixed(2)} ` +
            t(
              `on ${counted(found.quality.users, 'member')} that the model had not seen. 0.5 is a guess, and 1 is perfect.`,
              `（在模型未见过的 ${counted(found.quality.users, 'member')}上）。0.5 相当于随机猜测，1 为完美。`,
            )
        : t(
            'Measuring how well the model does needs 100 users inside the audience and 100 outside.',
            '评估模型效果需要人群内外各有 100 位用户。',
          ),
    ),
    h(
      'div',
      {},
      downloadButton(
        t('Download lookalikes', '下载相似人群'),
        `audiences/lookalike.csv?${query}`,
        'lookalike.csv',
      ),
    ),
  ];
}

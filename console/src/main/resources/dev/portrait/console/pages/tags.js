/** @fileoverview The page of the audience builder and of each tag's distribution. */

import {get, url} from './api.js';
import {audienceBuilder} from './audience.js';
import {bars, elbowPlot} from './charts.js';
import {h} from './dom.js';
import {count, counted} from './format.js';
import {t} from './language.js';
import {Tags, nameOf, term} from './names.js';
import {card, code, empty, heading, loaded} from './parts.js';

/**
 * @param {string} subject Unused.
 * @param {!URLSearchParams} address Which holds the audience.
 * @return {!Child}
 */
export function tagsPage(subject, address) {
  return [
    heading(
      t('Tags and audiences', '标签与人群'),
      t('What kinds of customer there are, and who they are.', '有哪几类顾客，各是哪些人。'),
    ),
    loaded(() => content(address)),
  ];
}

/**
 * @param {!URLSearchParams} address
 * @return {!Promise<!Child>}
 */
async function content(address) {
  const found = await Tags.load();
  if (found.attributes.length === 0) {
    return empty(
      t('No tags have been published', '尚未发布任何标签'),
      t('Try ', '试试 '),
      code('portrait demo'),
    );
  }
  const mined = found.tags.filter((tag) => tag.elbow);
  const predicted = found.tags.filter((tag) => tag.kind === 'predicted');
  const others = found.tags.filter((tag) => !tag.elbow && !predicted.includes(tag));
  const plain = (/** !Tag */ tag) => plainCard(tag, found.title(tag.id));
  return [
    await audienceBuilder(found, address),
    predicted.length > 0 && [
      h('h2', {}, t('Predictions', '预测')),
      h('div.columns.many', {}, predicted.map(plain)),
    ],
    mined.length > 0 && [
      h('h2', {}, t('Mined tags', '挖掘类标签')),
      h(
        'div.columns',
        {},
        mined.map((tag) => minedCard(tag, found.title(tag.id))),
      ),
    ],
    others.length > 0 && [
      h('h2', {}, t('Other tags', '其他标签')),
      h('div.columns.many', {}, others.map(plain)),
    ],
  ];
}

/**
 * @param {!Tag} tag
 * @return {string}
 */
function about(tag) {
  return `${counted(tag.users, 'user')} · ${term(tag.source)}`;
}

/**
 * @param {!Tag} tag
 * @param {string} title
 * @return {!HTMLElement}
 */
function minedCard(tag, title) {
  return card(
    title,
    about(tag),
    h(
      'div.pair',
      {},
      h(
        'div.stack',
        {},
        h('h3', {}, t('Users by level', '各等级用户数')),
        distribution(tag.values),
      ),
      h(
        'div.stack',
        {},
        h('h3', {}, t('Elbow plot', '肘部图')),
        elbowPlot(tag.elbow ? tag.elbow.wssse : {}),
        h(
          'p.muted.small',
          {},
          t(
            'The within-cluster sum of squares. Past the bend, more levels add little.',
            '簇内平方和。过了拐点，再增加等级收效甚微。',
          ),
        ),
      ),
    ),
  );
}

/**
 * @param {!Tag} tag
 * @param {string} title
 * @return {!HTMLElement}
 */
function plainCard(tag, title) {
  return card(
    title,
    about(tag),
    tag.values.length > 0
      ? distribution(tag.values)
      : loaded(async () => {
          const /** {bins: !Array<!Bin>} */ found = await get(url`tags/${tag.id}/distribution`);
          return distribution(found.bins);
        }),
  );
}

/**
 * @param {!Bin} bin
 * @return {string}
 */
function labelOf({id, name, englishName, from, below}) {
  if (id !== undefined && name !== undefined) {
    return nameOf(id, name, englishName);
  }
  if (from === undefined) {
    return below === undefined ? t('all', '全部') : t('under ', '小于 ') + count(below);
  }
  return below === undefined
    ? count(from) + t(' and over', ' 及以上')
    : count(from) + t(' to under ', ' 至不足 ') + count(below);
}

/**
 * @param {!Array<!Bin>} bins
 * @return {!HTMLElement}
 */
function distribution(bins) {
  if (bins.every((bin) => bin.users === 0)) {
    return empty(t('No user has this tag', '没有用户有此标签'));
  }
  return bars(bins.map((bin) => ({label: labelOf(bin), value: bin.users, text: count(bin.users)})));
}

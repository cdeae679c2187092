/** @fileoverview What is being served: its runs, their day, their totals and their warnings. */

import {get, url} from './api.js';
import {h, link} from './dom.js';
import {count, counted, day, moment, money, percent} from './format.js';
import {t} from './language.js';
import {term} from './names.js';
import {card, figure} from './parts.js';

/** The runs whose results HBase holds. */
export class Serving {
  /**
   * @param {!Served} served
   * @param {!Map<string, ?RunDetails>} runs Null for one that the server's home lacks.
   */
  constructor(served, runs) {
    /** @const {!Served} */
    this.served = served;
    /** @const {!Map<string, ?RunDetails>} */
    this.runs = runs;
  }

  /** @return {!Promise<!Serving>} */
  static async load() {
    const /** !Served */ served = await get('served');
    const runs = new Map();
    for (const id of [...new Set(Object.values(served.columns).map(({run}) => run))]
      .sort()
      .reverse()) {
      runs.set(id, await get(url`runs/${id}`).catch(() => null));
    }
    return new Serving(served, runs);
  }

  /**
   * @param {string} column Without its family.
   * @return {!Run|undefined} The run that it comes from, if it is served.
   */
  runOf(column) {
    const source = this.served.columns[`tag:${column}`];
    return source ? this.runs.get(source.run)?.run : undefined;
  }

  /** @return {!Child} */
  cards() {
    const {run, publishing} = this.served;
    return [
      publishing &&
        h(
          'div.state.error',
          {},
          t(
            `Run ${run} is being published, or its publish was interrupted. Until it ends, some profiles are older.`,
            `运行 ${run} 正在发布，或发布被中断。完成之前，部分画像仍是旧的。`,
          ),
        ),
      [...this.runs].map(([id, found]) => this.card(id, found)),
    ];
  }

  /**
   * @param {string} id
   * @param {?RunDetails} found
   * @return {!HTMLElement}
   * @private
   */
  card(id, found) {
    const days = Object.values(this.served.columns).flatMap((source) =>
      source.run === id && source.day ? [source.day] : [],
    );
    const today = days.sort().pop();
    const published = found?.run?.published;
    return card(
      t('Being served', '线上数据'),
      [
        t('Run ', '运行 '),
        h('a', {href: link('overview', id)}, id),
        published &&
          t(`, first published ${moment(published)}`, `，首次发布于 ${moment(published)}`),
      ],
      today &&
        h(
          'p',
          {},
          t('“Today” is ', '“今天”是 '),
          h('strong', {}, day(today)),
          t(
            '. Days since an order, and predictions, count from that day.',
            '。距上次消费的天数和各项预测都从这一天算起。',
          ),
        ),
      found
        ? summary(found)
        : h(
            'p.muted',
            {},
            t('The server’s home does not hold this run.', '服务器的 home 目录中没有这次运行。'),
          ),
    );
  }
}

/**
 * @param {!RunDetails} found
 * @return {!Child}
 */
function summary({run, totals}) {
  const unused = Object.keys(run.inputs).flatMap((name) => {
    const {rejected, anonymous = 0, outsideWindow, ignored, forgotten} = run.inputs[name];
    const part = (/** number */ rows, /** string */ why) =>
      rows > 0 && `${counted(rows, 'row')}${why}`;
    const parts = [
      part(anonymous, t(' of guests, in no profile', '来自访客，不计入任何画像')),
      part(rejected, t(' rejected', '被拒绝')),
      part(outsideWindow, t(' outside the window', '在时间窗口之外')),
      part(ignored, t(' ignored', '被忽略')),
      part(forgotten, t(' of forgotten users', '来自已删除的用户')),
    ].filter(Boolean);
    return parts.length > 0
      ? [h('li', {}, term(name) + t(': ', '：') + parts.join(t('; ', '；')))]
      : [];
  });
  return [
    totals && shopTotals(totals),
    unused.length > 0 && h('ul.notes', {}, unused),
    run.notes.length > 0 && [
      h('h3', {}, t('The run’s notes', '运行备注')),
      h(
        'ul.notes',
        {lang: 'en'},
        [...new Set(run.notes)].map((note) => h('li', {}, note)),
      ),
    ],
  ];
}

/**
 * @param {!Totals} totals
 * @return {!HTMLElement}
 */
function shopTotals({revenue, orders, customers, anonymousRevenue = 0, firstDay, lastDay}) {
  return h(
    'dl.figures.flow',
    {},
    revenue !== undefined &&
      figure(t('Revenue, net of refunds', '营收（扣除退款）'), money(revenue)),
    figure(t('Orders', '订单数'), count(orders)),
    figure(t('Customers', '顾客数'), count(customers)),
    !!revenue &&
      figure(t('Guests’ share of revenue', '访客营收占比'), percent(anonymousRevenue, revenue)),
    firstDay && figure(t('First order', '最早订单'), day(firstDay)),
    lastDay && figure(t('Last order', '最近订单'), day(lastDay)),
  );
}

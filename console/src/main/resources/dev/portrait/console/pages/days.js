/** @fileoverview Each input's days as a chart, in which a missing or doubled day stands out. */

import {fill, h, svg} from './dom.js';
import {count, counted, day, money} from './format.js';
import {t} from './language.js';
import {term} from './names.js';
import {card, table, tabs} from './parts.js';

const DAY = 86400000;
const MOST_DAYS = 400;
const LISTED = 14;
const HEIGHT = 100;

/** @typedef {{title: string, of: function(!InputDay): (number|undefined), text: function(number): string}} */
let Measure;

const /** !Array<!Measure> */ MEASURES = [
    {title: t('Rows', '行数'), of: (one) => one.rows, text: count},
    {title: t('Users', '用户数'), of: (one) => one.users, text: count},
    {title: t('Revenue before returns', '营收（未扣退货）'), of: (one) => one.revenue, text: money},
    {title: t('Guests’ rows', '访客行数'), of: (one) => one.guests, text: count},
    {title: t('Rejected', '被拒绝'), of: (one) => one.rejects, text: count},
  ];

/**
 * @param {!Run} run
 * @return {!Child} Nothing for a run that has not counted its days.
 */
export function daysCard({id, days = {}}) {
  const inputs = Object.keys(days).filter((input) => days[input].length > 0);
  return (
    inputs.length > 0 &&
    card(
      t('Day by day', '每日数据'),
      t('Run ', '运行 ') + id,
      h(
        'div.columns.charts',
        {},
        inputs.map((input) => source(input, days[input])),
      ),
    )
  );
}

/**
 * @param {string} input
 * @param {!Array<!InputDay>} days Oldest first.
 * @return {!HTMLElement}
 */
function source(input, days) {
  const actions = [...new Set(days.flatMap(({actions = {}}) => Object.keys(actions)))].map(
    (action) => ({
      title: term(action),
      of: (/** !InputDay */ {actions = {}}) => actions[action],
      text: count,
    }),
  );
  const measures = [...MEASURES, ...actions].filter(
    (measure, i) => i === 0 || days.some((one) => measure.of(one)),
  );
  const chart = h('div.stack');
  const show = (/** string */ place) => fill(chart, columns(days, measures[Number(place)]));
  show('0');
  return h(
    'div.stack',
    {role: 'group', 'aria-label': term(input)},
    h('h3', {}, term(input)),
    tabs(
      t('Measure', '指标'),
      measures.map(({title}, i) => [String(i), title]),
      show,
    ),
    chart,
  );
}

/**
 * @param {!Array<!InputDay>} days
 * @param {!Measure} measure
 * @return {!Child} The days up to the last, at most MOST_DAYS of them. A day without rows is a gap.
 */
function columns(days, {title, of, text}) {
  const number = (/** !InputDay */ one) => Date.parse(one.day) / DAY;
  const last = days[days.length - 1];
  const shown = days.filter((one) => number(last) - number(one) < MOST_DAYS);
  const [first] = shown;
  const span = number(last) - number(first) + 1;
  const values = shown.map((one) => of(one) || 0);
  const [top, bottom] = [Math.max(0, ...values), Math.min(0, ...values)];
  const y = (/** number */ value) => (HEIGHT * (top - value)) / (top - bottom || 1);
  const [missing, earlier] = [span - shown.length, days.length - shown.length];
  const about = [
    t(`At most ${text(top)} a day.`, `单日最高 ${text(top)}。`),
    missing > 0 && t(`${counted(missing, 'day')} without rows.`, `${count(missing)} 天没有数据。`),
    earlier > 0 &&
      t(
        `Not shown: ${counted(earlier, 'day')} before these.`,
        `更早的 ${count(earlier)} 天未显示。`,
      ),
  ]
    .filter(Boolean)
    .join(' ');
  const rects = shown.map((one, i) =>
    svg(
      'rect',
      {
        x: number(one) - number(first) + 0.1,
        y: y(Math.max(0, values[i])),
        width: 0.8,
        height: Math.abs(y(values[i]) - y(0)),
      },
      svg('title', {}, `${day(one.day)}: ${text(values[i])}`),
    ),
  );
  const rows = shown
    .map((one, i) => h('tr', {}, h('td', {}, day(one.day)), h('td.number', {}, text(values[i]))))
    .slice(-LISTED)
    .reverse();
  return [
    svg(
      'svg',
      {
        class: 'days',
        viewBox: `0 0 ${span} ${HEIGHT}`,
        preserveAspectRatio: 'none',
        role: 'img',
        'aria-label': about,
      },
      rects,
    ),
    h('p.line.muted.small', {}, h('span', {}, day(first.day)), h('span', {}, day(last.day))),
    h('p.muted.small', {}, about),
    h(
      'details',
      {},
      h('summary.small', {}, t('The last days in figures', '最近几天的数字')),
      table('', [t('Day', '日期')], [title], rows),
    ),
  ];
}

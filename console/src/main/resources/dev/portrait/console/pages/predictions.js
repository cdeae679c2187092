/** @fileoverview How the predicted tags fared on days that their fit did not see. */

import {bars, legend} from './charts.js';
import {h} from './dom.js';
import {counted, percent} from './format.js';
import {t} from './language.js';
import {Tags} from './names.js';
import {card} from './parts.js';
import {Serving} from './served.js';

const FIFTHS = t('lowest second third fourth highest', '最低 次低 居中 次高 最高').split(' ');

/**
 * @param {!Serving} serving
 * @param {!Tags} tags
 * @return {!Child} The backtests of the predictions that are served.
 */
export function predictionQuality(serving, tags) {
  const charts = tags.tags.flatMap(({id}) => {
    const tested = serving.runOf(id)?.predictions?.[id];
    return tested ? [backtest(id, tested, tags)] : [];
  });
  return (
    charts.length > 0 &&
    card(
      t('Predictions', '预测'),
      t(
        'Each was fitted without the last days of its input, and tested on them.',
        '每项预测在拟合时都留出了最后一段时间，并在其上检验。',
      ),
      h('div.columns.many.charts', {}, charts),
      legend([
        ['', t('predicted', '预测值')],
        ['grey', t('baselines, and what happened', '基线与实际结果')],
      ]),
    )
  );
}

/**
 * @param {string} tag
 * @param {!Backtest} tested
 * @param {!Tags} tags
 * @return {!Child}
 */
function backtest(tag, {days, users, auc, calibration, rmse, states}, tags) {
  const chart = (/** string */ about, /** !Array<!Bar> */ rows, /** number */ whole) =>
    h(
      'div.stack',
      {},
      h(
        'div',
        {},
        h('h3', {}, tags.title(tag)),
        h('p.muted.small', {}, `${counted(users, 'user')} · ${about}`),
      ),
      bars(rows, whole),
    );
  return [
    auc !== undefined &&
      chart(
        t('AUC, higher is better', 'AUC，越高越好'),
        [
          figure('Portrait', auc['model'], '', 3),
          figure(t('recency alone', '仅按最近消费'), auc['recency'], 'grey', 3),
        ],
        1,
      ),
    calibration !== undefined &&
      chart(
        t('calibration, by fifths', '校准，按五等分'),
        calibration['model'].flatMap(({predicted, observed}, fifth) => [
          share(FIFTHS[fifth], predicted || 0, ''),
          share(t('happened', '实际'), observed, 'grey'),
        ]),
        1,
      ),
    rmse !== undefined &&
      chart(
        t('RMSE, lower is better', 'RMSE，越低越好'),
        [
          figure('Portrait', rmse['model'], '', 2),
          figure(t('same as before', '与上期相同'), rmse['previous'], 'grey', 2),
        ],
        0,
      ),
    states !== undefined &&
      chart(
        t(`who came back within ${counted(days, 'day')}`, `${counted(days, 'day')}内回来的比例`),
        Object.keys(states).map((state) =>
          share(tags.value(tag, state), states[state].observed, 'grey'),
        ),
        1,
      ),
  ];
}

/**
 * @param {string} label
 * @param {number} value
 * @param {string} tone
 * @param {number} decimals
 * @return {!Bar}
 */
function figure(label, value, tone, decimals) {
  return {label, value, tone, text: value.toFixed(decimals)};
}

/**
 * @param {string} label
 * @param {number} value From 0 to 1.
 * @param {string} tone
 * @return {!Bar}
 */
function share(label, value, tone) {
  return {label, value, tone, text: percent(value, 1)};
}

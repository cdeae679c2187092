/** @fileoverview How good the lists are: as each run has measured them, and by `evaluate`. */

import {get} from './api.js';
import {bars, legend} from './charts.js';
import {h} from './dom.js';
import {counted, moment} from './format.js';
import {t} from './language.js';
import {term, withId} from './names.js';
import {card} from './parts.js';
import {Serving} from './served.js';

const /** !Object<string, string> */ BASELINES = {
    popular: t('most popular', '最热门'),
    own: t('own history', '自身历史'),
    knn: 'item-kNN',
  };

const KEY = [
  ['', t('Portrait’s lists', 'Portrait 的列表')],
  ['grey', t('baselines', '基线')],
];

const VISIT = /_visit$/;

/**
 * @param {string} model A key of a run's quality.
 * @return {string} The list that it measures.
 */
function listOf(model) {
  return `${model.replace(VISIT, '')}_next`;
}

/**
 * @param {!Serving} serving
 * @param {!Array<!Run>} recent Newest first.
 * @return {!Child} Each list that is served, beside its baselines and run over run.
 */
export function runQuality(serving, recent) {
  const models = [...serving.runs.values()].flatMap((found) =>
    Object.keys(found ? found.run.quality : {})
      .filter((model) => serving.runOf(listOf(model)) === found.run)
      .map((model) => modelQuality(model, found.run, recent)),
  );
  return (
    models.length > 0 &&
    card(
      t('Model quality', '模型效果'),
      t(
        'NDCG@10 of the lists being served, on the end of the input and on users who were held back from the fit. Higher is better.',
        '线上列表的 NDCG@10，在输入数据的末段和未参与拟合的用户上测得。越高越好。',
      ),
      h('div.columns.many.charts', {}, models),
      legend(KEY),
    )
  );
}

/**
 * @param {string} model
 * @param {!Run} run The one that is served.
 * @param {!Array<!Run>} recent
 * @return {!Child}
 */
function modelQuality(model, run, recent) {
  const {users, why, ndcg} = run.quality[model];
  const measured = recent.filter(
    (other) => other.quality[model]?.users > 0 && isDemo(other) === isDemo(run),
  );
  const bar = (/** string */ label, /** number */ value, /** string */ tone) => ({
    label,
    value,
    tone,
    text: value.toFixed(3),
  });
  const visit = VISIT.test(model);
  return h(
    'div.stack',
    {role: 'group', 'aria-label': model},
    h(
      'div',
      {},
      h(
        'h3',
        {},
        withId(term(listOf(model)) + (visit ? t(', within a visit', '（访问过程中）') : ''), model),
      ),
      h(
        'p.muted.small',
        {},
        users > 0 ? counted(users, visit ? 'event' : 'user') : t('Not measured', '未测量'),
      ),
    ),
    users > 0 &&
      bars([
        bar('Portrait', ndcg['next'], ''),
        ...['popular', 'own']
          .filter((list) => list in ndcg)
          .map((list) => bar(BASELINES[list], ndcg[list], 'grey')),
      ]),
    why !== undefined &&
      h('p.muted.small', {}, t('The plain blend is in use: ', '正在使用简单混合：'), why),
    measured.length > 1 &&
      h(
        'details',
        {},
        h('summary', {}, t('Run over run', '历次运行')),
        bars(
          measured.map((other) =>
            bar(other.id, other.quality[model].ndcg['next'], other.id === run.id ? '' : 'grey'),
          ),
        ),
      ),
  );
}

/**
 * @param {!Run} run
 * @return {boolean} Whether the demo named it. Its figures say nothing of a real shop's.
 */
function isDemo({id}) {
  return /^demo-\d{8}-\d{6}/.test(id);
}

/** @return {!Promise<!Child>} What `evaluate` last measured. */
export async function evaluations() {
  const /** {models: !Array<!SavedQuality>} */ found = await get('quality');
  return found.models.map(({measured, data, quality}) => {
    const most = Math.max(
      ...[quality.all, quality.new].flatMap((methods) =>
        Object.values(methods).map(({ndcg}) => ndcg),
      ),
    );
    const chart = (/** string */ title, /** !Object<string, !Metrics> */ methods) =>
      h(
        'div.stack',
        {},
        h('h3', {}, title),
        bars(
          Object.keys(methods).map((method) => ({
            label: BASELINES[method] || `${quality.model}_${method === 'als' ? 'top' : method}`,
            value: methods[method].ndcg,
            text: methods[method].ndcg.toFixed(3),
            tone: method in BASELINES ? 'grey' : '',
          })),
          most,
        ),
      );
    return card(
      t('Last evaluation: ', '最近一次评估：') + quality.model,
      t(
        `NDCG@${quality.n}, higher is better. Measured ${moment(measured)} on ${data}.`,
        `NDCG@${quality.n}，越高越好。测于 ${moment(measured)}，数据：${data}。`,
      ),
      h(
        'div.pair',
        {},
        chart(t('All ids', '全部'), quality.all),
        chart(t('Ids that are new to the user', '用户未接触过的'), quality.new),
      ),
      legend(KEY),
    );
  });
}

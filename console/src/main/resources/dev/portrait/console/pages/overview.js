/** @fileoverview The overview: services, runs, and model quality. */

import {get, health, url} from './api.js';
import {bars, legend, track} from './charts.js';
import {daysCard} from './days.js';
import {fill, h, link} from './dom.js';
import {count, counted, duration, moment} from './format.js';
import {t} from './language.js';
import {Tags, term} from './names.js';
import {card, code, empty, figure, heading, loaded, repeat, table} from './parts.js';
import {predictionQuality} from './predictions.js';
import {evaluations, runQuality} from './quality.js';
import {Serving} from './served.js';

const SHOWN_STAGES = 15;

/**
 * @param {string} run The one to show in full; empty for the one that is served.
 * @return {!Child}
 */
export function overviewPage(run) {
  const /** !Promise<{runs: !Array<!Run>}> */ recent = get('runs?limit=8');
  const serving = Serving.load();
  return [
    heading(
      t('Overview', '总览'),
      t(
        'What is being served, how good it is, and what the last runs did.',
        '线上是什么数据，效果如何，最近几次运行做了什么。',
      ),
    ),
    loaded(async () => failure((await recent).runs)),
    services(),
    loaded(async () => {
      const [now, tags] = [await serving, await Tags.load()];
      return [now.cards(), runQuality(now, (await recent).runs), predictionQuality(now, tags)];
    }),
    // The runs are shown also while HBase is down.
    loaded(async () => runs((await recent).runs, run, await serving.catch(() => null))),
    loaded(evaluations),
  ];
}

/**
 * @param {!Array<!Run>} recent Newest first.
 * @return {!Child} The newest run that failed, unless a later one was published.
 */
function failure(recent) {
  const last = recent.find(({state}) => state === 'failed' || state === 'published');
  return (
    last?.state === 'failed' &&
    h(
      'div.state.error',
      {role: 'alert'},
      h(
        'a',
        {href: link('overview', last.id)},
        h('strong', {}, t(`Run ${last.id} failed`, `运行 ${last.id} 失败`)),
      ),
      h('p', {lang: 'en'}, last.error),
    )
  );
}

/** @return {!HTMLElement} */
function services() {
  const strip = h('dl.figures');
  repeat(strip, 2000, async () => {
    const now = await health().catch(
      () => /** @type {!Health} */ ({hbase: 'unknown', kafka: 'unknown'}),
    );
    fill(
      strip,
      figure('HBase', term(now.hbase), now.hbase),
      figure('Kafka', term(now.kafka), now.kafka),
      figure(
        t('Consumers', '消费者'),
        now.consumers === undefined ? '–' : count(now.consumers),
        now.consumers === 0 ? 'down' : '',
      ),
      figure(
        t('Consumer lag', '消费积压'),
        now.lag === undefined ? '–' : counted(now.lag, 'event'),
      ),
    );
  });
  return strip;
}

/**
 * @param {!Array<!Run>} recent
 * @param {string} wanted
 * @param {?Serving} serving
 * @return {!Child}
 */
function runs(recent, wanted, serving) {
  if (recent.length === 0) {
    return card(
      t('Runs', '运行'),
      '',
      empty(
        t('This home has no run yet', '还没有任何运行'),
        t('Try ', '试试 '),
        code('portrait demo'),
      ),
    );
  }
  const shown = wanted || (recent.find(({id}) => id === serving?.served?.run) || recent[0]).id;
  const rows = recent.map((run) =>
    h(
      'tr',
      {'aria-current': run.id === shown && 'true'},
      h('td', {}, h('a', {href: link('overview', run.id)}, run.id)),
      h(
        'td',
        {},
        serving?.runs?.has(run.id)
          ? h('span.badge.served', {}, t('being served', '线上'))
          : h(`span.badge.${run.state}`, {}, term(run.state)),
      ),
      h('td', {}, moment(run.created)),
      h('td', {}, Object.keys(run.inputs).map(term).join(', ')),
      h('td.number', {}, count(total(run, (input) => input.read))),
    ),
  );
  return [
    card(
      t('Last runs', '最近的运行'),
      '',
      table(
        'runs',
        [t('Run', '运行'), t('State', '状态'), t('Started', '开始时间'), t('Inputs', '输入')],
        [t('Rows read', '读取行数')],
        rows,
      ),
    ),
    loaded(async () => details(await get(url`runs/${shown}`))),
  ];
}

/**
 * @param {!Run} run
 * @param {function(!InputCounts): number} part
 * @return {number} Over its inputs.
 */
function total(run, part) {
  return Object.values(run.inputs).reduce((sum, input) => sum + part(input), 0);
}

/**
 * @param {!RunDetails} found
 * @return {!Child}
 */
function details({run, rejected}) {
  const stages = Object.keys(run.stages)
    .map((name) => {
      const seconds = run.stages[name].seconds;
      return {label: name, value: seconds, text: duration(seconds)};
    })
    .sort((a, b) => b.value - a.value);
  const rest = stages.slice(SHOWN_STAGES);
  return [
    run.error && h('div.state.error', {}, `${run.id}: ${run.error}`),
    daysCard(run),
    h(
      'div.columns',
      {},
      h(
        'div.stack.wide',
        {},
        card(t('From rows to profiles', '从数据行到画像'), t('Run ', '运行 ') + run.id, flow(run)),
        card(t('Rejected rows', '被拒绝的行'), '', reasons(rejected)),
      ),
      card(
        t('Stage times', '各阶段耗时'),
        t(
          'The longest first. Independent stages run in parallel.',
          '耗时最长的在前。互不依赖的阶段并行运行。',
        ),
        stages.length > 0
          ? bars(stages.slice(0, SHOWN_STAGES))
          : empty(t('No stage has finished', '还没有完成的阶段')),
        rest.length > 0 &&
          h(
            'details',
            {},
            h('summary.small', {}, t(`${rest.length} more`, `另有 ${rest.length} 个`)),
            bars(rest, stages[0].value),
          ),
      ),
    ),
  ];
}

/**
 * @param {!Run} run
 * @return {!Child}
 */
function flow(run) {
  const counts = Object.values(run.stages).flatMap((stage) => Object.entries(stage.counts));
  const sum = (/** !RegExp */ key) =>
    counts.filter(([name]) => key.test(name)).reduce((all, [, n]) => all + Number(n), 0);
  return [
    h(
      'dl.figures.flow',
      {},
      figure(t('Rows read', '读取行数'), count(total(run, (input) => input.read))),
      figure(t('Accepted', '已接受'), count(total(run, (input) => input.accepted))),
      figure(t('Scores', '得分数'), count(sum(/\.pairs$/))),
      figure(t('Profiles published', '已发布画像'), count(sum(/^profile\.rows$/))),
    ),
    table(
      'inputs',
      [t('Input', '输入'), ''],
      [t('Accepted', '已接受'), t('Duplicates', '重复'), t('Rejected', '被拒绝')],
      Object.keys(run.inputs).map((name) => {
        const {read, accepted, duplicates, rejected} = run.inputs[name];
        const parts = [
          {value: accepted, tone: ''},
          {value: duplicates, tone: 'grey'},
          {value: rejected, tone: 'bad'},
        ];
        return h(
          'tr',
          {},
          h('td', {}, term(name)),
          h('td', {}, track(parts, read)),
          parts.map(({value}) => h('td.number', {}, count(value))),
        );
      }),
    ),
    legend([
      ['', t('accepted', '已接受')],
      ['grey', t('duplicates', '重复')],
      ['bad', t('rejected', '被拒绝')],
    ]),
  ];
}

/**
 * @param {!Object<string, !Array<!Reason>>} rejected By input.
 * @return {!Child}
 */
function reasons(rejected) {
  const rows = Object.keys(rejected).flatMap((input) =>
    rejected[input].map((reason) =>
      h(
        'tr',
        {},
        h('td', {}, term(input)),
        h(
          'td',
          {},
          h('p', {}, reason.reason),
          h(
            'p.muted.small',
            {title: reason.file},
            `${reason.file.split('/').pop()}:${reason.line}: `,
            code(reason.text.slice(0, 120)),
          ),
        ),
        h('td.number', {}, count(reason.rows)),
      ),
    ),
  );
  return rows.length === 0
    ? empty(t('No row was rejected', '没有被拒绝的行'))
    : [
        table(
          'reasons',
          [t('Input', '输入'), t('Reason, and its first row', '原因及首个示例')],
          [t('Rows', '行数')],
          rows,
        ),
        h(
          'p.muted.small',
          {},
          t(
            'Of each input’s first 10,000. The run’s folder has them all, under ',
            '每个输入只统计前 10,000 行。全部内容在运行目录的 ',
          ),
          code('rejected/'),
        ),
      ];
}

/** @fileoverview Experiments: starting one, and what its arms bought. */

import {get, send, url} from './api.js';
import {intervals} from './charts.js';
import {form, h, input, link, select} from './dom.js';
import {count, moment, money, percent} from './format.js';
import {t} from './language.js';
import {
  Slot,
  attempt,
  card,
  code,
  empty,
  explained,
  field,
  heading,
  loaded,
  savedName,
  table,
} from './parts.js';

/**
 * @param {string} name The one to show; empty for the newest.
 * @param {!URLSearchParams} address Which may hold an audience to start one with.
 * @return {!Child}
 */
export function experimentsPage(name, address) {
  const all = new Slot();
  const reload = (/** string */ shown) => all.load(() => results(shown, reload));
  reload(name);
  const start = card(
    t('Start an experiment', '开始实验'),
    t(
      'Its users are split once, and stay in their arms. Address the treatment arm alone.',
      '用户只分组一次，之后不再变动。只触达实验组。',
    ),
    loaded(() => startForm(address, reload)),
  );
  return [
    heading(
      t('Experiments', '实验'),
      t(
        'Whether a campaign or the lists paid, against a control group.',
        '与对照组相比，活动或推荐是否带来了收益。',
      ),
    ),
    address.has('where') ? [start, all.element] : [all.element, start],
  ];
}

/**
 * @param {!URLSearchParams} address
 * @param {function(string)} started
 * @return {!Promise<!Child>}
 */
async function startForm(address, started) {
  const /** {audiences: !Array<!SavedAudience>} */ saved = await get('audiences/saved');
  const name = input({maxlength: 64, required: true, value: address.get('name') || ''});
  const kind = select(t('What to test', '实验对象'), [
    ['audience', t('A campaign to an audience', '面向人群的活动')],
    ['lists', t('The lists, against best sellers', '推荐列表（对照组看到畅销榜）')],
  ]);
  const audience = input({
    maxlength: 2000,
    list: 'audiences',
    placeholder: t('Everyone', '所有人'),
    value: address.get('where') || '',
  });
  const share = Number(address.get('holdout'));
  const holdout = input({
    type: 'number',
    min: 1,
    max: 99,
    step: 'any',
    placeholder: t('10, or the saved audience’s', '10，或已存人群的比例'),
    value: share ? Number((100 * share).toPrecision(10)) : '',
  });
  const from = input({type: 'date'});
  const who = field(t('A saved audience, or an expression', '已存人群或表达式'), audience);
  kind.addEventListener('input', () => {
    who.hidden = kind.value === 'lists';
  });
  const outcome = new Slot();
  outcome.load(async () => false);
  const begin = async () => {
    const typed = savedName(name.value);
    const answer = await send('PUT', url`experiments/${typed}`, {
      'audience': who.hidden ? undefined : audience.value.trim() || undefined,
      'lists': who.hidden || undefined,
      'holdout': Number((Number(holdout.value) / 100).toPrecision(10)) || undefined,
      // A saved audience's seed goes with that audience alone.
      'seed':
        address.get('seed') && audience.value === address.get('where')
          ? Number(address.get('seed'))
          : undefined,
      'from': from.value || undefined,
    });
    const {notes} = /** @type {{notes: !Array<string>}} */ (await answer.json());
    history.replaceState(null, '', link('experiments', typed));
    started(typed);
    return [
      h('p', {}, h('strong', {}, t(`${typed} has started.`, `${typed} 已开始。`))),
      noteList(notes),
    ];
  };
  outcome.element.setAttribute('aria-live', 'polite');
  return form(
    'form.stack',
    () => outcome.load(() => explained(audience.value.trim(), begin())),
    h(
      'div.pair',
      {},
      field(t('Name of the experiment', '实验名称'), name),
      field(t('What to test', '实验对象'), kind),
      field(t('Control group, in %', '对照组比例（%）'), holdout),
      field(t('First day, if not today', '开始日期（默认今天）'), from),
    ),
    who,
    h(
      'datalist',
      {id: 'audiences'},
      saved.audiences.map((one) => h('option', {value: one.name})),
    ),
    h('div', {}, h('button.primary', {}, t('Start', '开始'))),
    outcome.element,
  );
}

/**
 * @param {!Array<string>} notes
 * @return {!HTMLElement}
 */
function noteList(notes) {
  return h(
    'ul.notes',
    {lang: 'en'},
    notes.map((note) => h('li', {}, note)),
  );
}

/**
 * @param {string} wanted
 * @param {function(string)} reload
 * @return {!Promise<!Child>}
 */
async function results(wanted, reload) {
  const /** {experiments: !Array<!Experiment>} */ found = await get('experiments');
  const all = found.experiments.sort((a, b) => b.from.localeCompare(a.from));
  if (all.length === 0) {
    return empty(t('There is no experiment yet', '还没有实验'));
  }
  const shown = wanted ? all.find(({name}) => name === wanted) : all[0];
  return [
    h(
      'div.row',
      {},
      all.map(({name}) =>
        h(
          'a.chip',
          {href: link('experiments', name), 'aria-current': name === shown?.name && 'true'},
          name,
        ),
      ),
    ),
    shown
      ? experimentCard(shown, reload)
      : empty(t(`There is no experiment ${wanted}`, `没有实验 ${wanted}`)),
  ];
}

/**
 * @param {!Experiment} experiment
 * @param {function(string)} reload
 * @return {!HTMLElement}
 */
function experimentCard({name, kind, audience, from, stopped}, reload) {
  const path = url`experiments/${name}`;
  const change = (/** string */ question, /** string */ method, /** string */ part) => async () => {
    if (window.confirm(question)) {
      await attempt(send(method, path + part));
      history.replaceState(null, '', link('experiments', part && name));
      reload(part && name);
    }
  };
  const stop = change(
    t(`Stop ${name}? Later orders will not count.`, `结束 ${name}？之后的订单不再计入。`),
    'PUT',
    '/stop',
  );
  const remove = change(
    t(`Delete ${name}, with its users’ arms?`, `删除 ${name} 及其分组？`),
    'DELETE',
    '',
  );
  const users =
    kind === 'lists'
      ? t('Whoever asks for a list', '所有请求推荐的用户')
      : kind === 'members'
        ? t('Users who were split elsewhere', '在别处分好组的用户')
        : t('Everyone', '所有人');
  return card(
    name,
    [
      audience ? code(audience) : users,
      t(` · from ${moment(from)}`, ` · 自 ${moment(from)}`),
      stopped && t(` until ${moment(stopped)}`, ` 至 ${moment(stopped)}`),
    ],
    loaded(async () => result(await get(path))),
    h(
      'div.row',
      {},
      !stopped && h('button', {onclick: stop}, t('Stop', '结束')),
      h('button.quiet', {onclick: remove}, t('Delete', '删除')),
    ),
  );
}

/**
 * @param {string} arm
 * @return {string}
 */
function armName(arm) {
  return arm === 'control' ? t(arm, '对照组') : arm === 'treatment' ? t(arm, '实验组') : arm;
}

/**
 * @param {!ExperimentResult} found
 * @return {!Child}
 */
function result(found) {
  const {name, arms, sizesAsPlanned, notes} = found;
  const rows = arms.map(({name: arm, users, buyers, orders, revenue}) =>
    h(
      'tr',
      {},
      h(
        'td',
        {},
        h(
          'a',
          {href: link('audiences') + url`?where=${`experiment:${name}:${arm}`}`},
          armName(arm),
        ),
      ),
      [
        count(users),
        count(buyers),
        percent(buyers, users),
        count(orders),
        money(revenue),
        money(revenue / (users || 1)),
      ].map((text) => h('td.number', {}, text)),
    ),
  );

  return [
    !sizesAsPlanned &&
      h(
        'div.state.error',
        {role: 'alert'},
        t(
          'The arms are not the sizes that they should be, so a lift may be false.',
          '各组人数与计划不符，提升可能不可信。',
        ),
      ),
    table(
      'arms',
      [t('Arm', '分组')],
      [
        t('Users', '用户'),
        t('Buyers', '购买人数'),
        t('Share', '购买率'),
        t('Orders', '订单'),
        t('Revenue', '营收'),
        t('Per user', '人均营收'),
      ],
      rows,
    ),
    h(
      'div.columns.charts',
      {},
      liftChart(
        found,
        t('Lift in the share of buyers, in points', '购买率的提升（百分点）'),
        (lifts) => lifts.conversion,
        (share) => money(100 * share),
      ),
      liftChart(
        found,
        t('Lift in revenue per user', '人均营收的提升'),
        (lifts) => lifts.revenuePerUser,
        money,
      ),
    ),
    h(
      'p.muted.small',
      {},
      t(
        'A bar is the 95% interval of the difference from the control group. One that crosses the line at 0 could be chance. An arm’s name leads to its users and their file.',
        '横条是与对照组之差的 95% 置信区间，跨过 0 线则可能出于偶然。点击分组名称可查看其用户并下载文件。',
      ),
    ),
    noteList(notes),
  ];
}

/**
 * @param {!ExperimentResult} found
 * @param {string} title
 * @param {function(!Lifts): !Lift} of
 * @param {function(number): string} text
 * @return {!Child} Nothing while no arm has a lift.
 */
function liftChart({arms}, title, of, text) {
  const lifts = arms.flatMap(({name, lift}) =>
    lift ? [{label: armName(name), lift: of(lift)}] : [],
  );
  return (
    lifts.length > 0 &&
    h('div.stack', {role: 'group', 'aria-label': title}, h('h3', {}, title), intervals(lifts, text))
  );
}

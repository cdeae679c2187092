/** @fileoverview One user: who they are, what they did, and what to offer them. */

import {get, url} from './api.js';
import {h, link} from './dom.js';
import {count, money} from './format.js';
import {activity} from './history.js';
import {t} from './language.js';
import {Tags} from './names.js';
import {card, code, empty, heading, loaded, userFinder, userLinks} from './parts.js';
import {Stocked, recommended} from './recommended.js';

const FAVOURITES = 5;

/**
 * @param {string} user Empty to find one.
 * @return {!Child}
 */
export function profilePage(user) {
  return [
    heading(
      t('Profile', '用户画像'),
      t(
        'Who a user is, what they did, and what to offer them.',
        '这位用户是谁，做过什么，该推荐什么。',
      ),
    ),
    h(
      'div.card',
      {},
      userFinder(user, t('Show', '查看'), (id) => location.assign(link('profile', id))),
    ),
    loaded(() => (user ? oneUser(user) : someUsers())),
  ];
}

/** @return {!Promise<!Child>} */
async function someUsers() {
  const /** !Users */ found = await get('users?limit=24');
  return card(
    t('Or pick one', '或选择一位'),
    '',
    found.users.length > 0
      ? userLinks(found.users, 'profile')
      : empty(
          t('No profile has been published', '尚未发布任何画像'),
          t('Try ', '试试 '),
          code('portrait demo'),
        ),
  );
}

/**
 * @param {string} typed
 * @return {!Promise<!Child>}
 */
async function oneUser(typed) {
  const /** !Summary */ user = await get(url`users/${typed}/summary`);
  if (user.aliasOf && !user.known) {
    return empty(
      t(`${user.id} is an alias`, `${user.id} 是别名`),
      t('What they do counts for ', '其行为计入 '),
      h('a', {href: link('profile', user.aliasOf)}, user.aliasOf),
    );
  }
  const /** {events: !Array<!UserEvent>, completeFrom: (string|undefined)} */ did = await get(
      url`users/${user.id}/events`,
    );
  if (!user.known && did.events.length + user.interests.length + user.aliases.length === 0) {
    return empty(
      t(`User ${user.id} has no profile`, `用户 ${user.id} 没有画像`),
      t(
        'Letter case counts in an id. An unknown user is shown what is popular.',
        'ID 区分大小写。未知用户会看到热门内容。',
      ),
    );
  }
  return [
    who(user, await Tags.load()),
    h(
      'div.columns.start',
      {},
      activity(did.events, did.completeFrom),
      recommended(user.id, await Stocked.load(user.id), null),
    ),
  ];
}

/**
 * @param {!Summary} user
 * @param {!Tags} tags
 * @return {!HTMLElement}
 */
function who(user, tags) {
  const fact = (/** string */ name, /** string */ value) =>
    value && h('div', {}, h('dt', {}, name), h('dd', {}, value));
  const number = (/** number */ value) => (Number.isInteger(value) ? count(value) : money(value));
  const favourites = ['cate_fav', 'brand_fav'].map((list) => {
    const live = user.lists[`live:${list}`];
    const found = live && !live.stale ? live : user.lists[`tag:${list}`];
    const first = found ? found.items.slice(0, FAVOURITES) : [];
    return fact(tags.title(list), first.map(({id}) => id).join(', '));
  });
  const facts = [
    ...user.tags.map(({id, value}) =>
      fact(
        tags.title(id),
        tags.attribute(id)?.type === 'NUMBER' ? number(Number(value)) : tags.value(id, value),
      ),
    ),
    ...favourites,
    fact(t('Interests', '兴趣'), user.interests.join(', ')),
    fact(t('Aliases', '别名'), user.aliases.join(', ')),
    fact(t('An alias of', '是其别名'), user.aliasOf || ''),
  ];
  return card(
    user.id,
    h('a', {href: link('shop', user.id)}, t('Shop as this user', '以该用户身份购物')),
    facts.some(Boolean)
      ? h('dl.facts', {}, facts)
      : empty(
          t('No tags', '没有标签'),
          t(
            'They come from orders, users, visits and behaviour.',
            '标签来自订单、用户、访问和行为数据。',
          ),
        ),
  );
}

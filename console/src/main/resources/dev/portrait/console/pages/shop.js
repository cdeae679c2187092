/** @fileoverview Try it: be a shopper, and watch the recommendations follow. */

import {get, send, url} from './api.js';
import {basketCard} from './basket.js';
import {form, h, input, link} from './dom.js';
import {t} from './language.js';
import {attempt, card, heading, loaded, userFinder, userLinks} from './parts.js';
import {showProduct} from './product.js';
import {productBrowser} from './products.js';
import {Stocked, recommended} from './recommended.js';
import {Shopper, keepTrip, tripOf} from './shopper.js';

const MOST_INTERESTS = 20;
const GUEST = 'guest-';

/**
 * @param {string} user Empty to choose one.
 * @return {!Child}
 */
export function shopPage(user) {
  return [
    heading(
      t('Try it', '试一试'),
      t(
        'Open a product, put it in the basket or buy it, and watch the list follow. All of it is stored as a real shopper’s is.',
        '查看、加购或购买商品，看推荐如何变化。所有操作都会像真实顾客的一样被保存。',
      ),
    ),
    user
      ? loaded(() => shop(user))
      : h(
          'div.columns',
          {},
          card(
            t('Be a new shopper', '作为新顾客'),
            t('At first you get what is popular.', '起初你会看到热门内容。'),
            loaded(newShopper),
          ),
          card(
            t('Or be a known one', '或作为已有顾客'),
            '',
            userFinder('', t('Shop', '开始'), shopAs),
            loaded(async () => {
              const /** !Users */ found = await get('users?limit=12');
              return userLinks(found.users, 'shop');
            }),
          ),
        ),
  ];
}

/** @param {string} user */
function shopAs(user) {
  location.assign(link('shop', user));
}

/** @return {!Promise<!Child>} */
async function newShopper() {
  const /** {items: !Array<!Scored>} */ found = await get(url`interests?limit=${MOST_INTERESTS}`);
  const boxes = found.items.map(({id}) => input({type: 'checkbox', value: id}));
  const start = async () => {
    const user = GUEST + Math.random().toString(36).slice(2, 10);
    const interests = boxes.filter((box) => box.checked).map((box) => box.value);
    if (interests.length > 0) {
      await send('PUT', url`users/${user}/interests`, {interests: interests});
    }
    shopAs(user);
  };
  return form(
    'form.stack',
    () => attempt(start()),
    boxes.length > 0 && [
      h('p', {}, t('Tick what you like:', '勾选你的兴趣：')),
      h(
        'div.row',
        {},
        boxes.map((box) => h('label.chip', {}, box, box.value)),
      ),
    ],
    h('div', {}, h('button.primary', {}, t('Start shopping', '开始购物'))),
  );
}

/**
 * @param {string} typed
 * @return {!Promise<!Child>}
 */
async function shop(typed) {
  const /** !Summary */ summary = await get(url`users/${typed}/summary`);
  const user = summary.id;
  const /** {events: !Array<!UserEvent>} */ did = await get(url`users/${user}/events`);
  const shopper = new Shopper(user, did.events, await Stocked.load(user));
  const open = (/** string */ id) => showProduct(id, shopper);
  const likes = summary.interests.join(', ');
  const guest = shopper.trip.signedIn?.guest || '';
  return [
    h(
      'div.row',
      {},
      h(
        'p',
        {},
        t('Shopping as ', '当前顾客：'),
        h('a', {href: link('profile', user)}, h('strong', {}, user)),
        likes && t(`, who likes ${likes}`, `，兴趣：${likes}`),
      ),
      h('a.chip', {href: link('shop')}, t('Change shopper', '更换顾客')),
      summary.aliases.includes(guest) &&
        h(
          'button.chip',
          {onclick: () => attempt(undoSignIn(user))},
          t(`Undo the sign-in of ${guest}`, `撤销 ${guest} 的登录`),
        ),
    ),
    user.startsWith(GUEST) &&
      !summary.aliasOf &&
      h(
        'div.row',
        {},
        h(
          'p.muted',
          {},
          t(
            'Sign in, and all that this guest has done counts for the member.',
            '登录后，这位访客的全部行为都计入该会员。',
          ),
        ),
        userFinder('', t('Sign in', '登录'), (member) => attempt(signIn(user, member))),
      ),
    basketCard(shopper, open),
    h(
      'div.columns.side',
      {},
      await productBrowser(shopper),
      h(
        'div.sticky',
        {},
        recommended(user, shopper.stocked, {open: open, visit: () => shopper.trip.visit}),
      ),
    ),
  ];
}

/**
 * Makes the guest an alias, and hands their basket, visit and stars to the member.
 * @param {string} guest
 * @param {string} typed
 * @return {!Promise<undefined>}
 */
async function signIn(guest, typed) {
  const {id, known, aliases, interests} = /** @type {!Summary} */ (
    await get(url`users/${typed}/summary`)
  );
  const question = t(
    `There is no user ${id}. Make a new member with this id?`,
    `没有用户 ${id}。要用这个 ID 新建会员吗？`,
  );
  if (!known && aliases.length === 0 && !window.confirm(question)) {
    return;
  }
  await send('POST', url`users/${id}/aliases`, {alias: guest});
  const [own, brought] = [tripOf(id), tripOf(guest)];
  const added = brought.basket.filter((product) =>
    own.basket.every((other) => other.id !== product.id),
  );
  keepTrip(id, {
    basket: [...own.basket, ...added],
    visit: brought.visit,
    ratings: [...own.ratings, ...brought.ratings],
    signedIn: {guest: guest, before: own, hadInterests: interests.length > 0},
  });
  shopAs(id);
}

/**
 * @param {string} member
 * @return {!Promise<undefined>}
 */
async function undoSignIn(member) {
  const {signedIn} = tripOf(member);
  if (signedIn) {
    await send('DELETE', url`users/${member}/aliases?alias=${signedIn.guest}`);
    // A member without interests took the guest's.
    if (!signedIn.hadInterests) {
      await send('PUT', url`users/${member}/interests`, {interests: []});
    }
    keepTrip(member, signedIn.before);
    shopAs(signedIn.guest);
  }
}

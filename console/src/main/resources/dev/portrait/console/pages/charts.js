/** @fileoverview The charts. Each also gives its figures as text. */

import {h, svg} from './dom.js';
import {t} from './language.js';

/**
 * One bar of several parts.
 * @param {!Array<{value: number, tone: string}>} parts
 * @param {number} whole The value of the full width.
 * @return {!HTMLElement}
 */
export function track(parts, whole) {
  return h(
    'div.track',
    {'aria-hidden': 'true'},
    parts
      .filter(({value}) => value > 0)
      .map(({value, tone}) => {
        const part = h(`div.fill.${tone}`);
        part.style.width = `${(100 * value) / whole}%`;
        return part;
      }),
  );
}

/**
 * Horizontal bars from zero; a negative value has none.
 * @param {!Array<!Bar>} rows
 * @param {number=} least The full width stands for this, or for the greatest value.
 * @return {!HTMLElement}
 */
export function bars(rows, least = 0) {
  const whole = Math.max(least, ...rows.map((row) => row.value));
  return h(
    'ol.bars',
    {},
    rows.map((row) =>
      h(
        'li',
        {},
        h(row.pick ? 'button.plain.label' : 'span.label', {onclick: row.pick}, row.label),
        track([{value: row.value, tone: row.tone || ''}], whole),
        h('span.number', {}, row.text),
      ),
    ),
  );
}

/**
 * @param {!Array<!Array<string>>} keys Each a tone and its meaning.
 * @return {!HTMLElement}
 */
export function legend(keys) {
  return h(
    'p.row.muted.small',
    {},
    keys.map(([tone, text]) => h('span', {}, h(`i.key.fill.${tone}`), text)),
  );
}

/**
 * The within-cluster sum of squares for each k, on an axis from zero.
 * @param {!Object<string, number>} wssse By k, rising.
 * @return {!Element}
 */
export function elbowPlot(wssse) {
  const [width, height, left, top, bottom] = [320, 180, 26, 24, 150];
  const entries = Object.entries(wssse);
  const most = Math.max(...Object.values(wssse)) || 1;
  const points = entries.map(([k, value], i) => ({
    k,
    text: String(Number(Number(value).toPrecision(3))),
    x: left + (i * (width - 2 * left)) / Math.max(1, entries.length - 1),
    y: bottom - ((bottom - top) * Number(value)) / most,
  }));
  const description = points.map(({k, text}) => `${text} at k = ${k}`).join(', ');
  return svg(
    'svg',
    {class: 'plot', viewBox: `0 0 ${width} ${height}`, role: 'img', 'aria-label': description},
    svg('line', {x1: 0, x2: width, y1: bottom, y2: bottom}),
    points.map(({x, y}) => svg('line', {x1: x, x2: x, y1: y, y2: bottom})),
    svg('polyline', {points: points.map(({x, y}) => `${x},${y}`).join(' ')}),
    points.map(({k, text, x, y}) => [
      svg('circle', {cx: x, cy: y, r: 4}),
      svg('text', {x: x + 4, y: y - 10, 'text-anchor': 'middle'}, text),
      svg('text', {x: x, y: bottom + 18, 'text-anchor': 'middle'}, `k = ${k}`),
    ]),
  );
}

/**
 * Intervals on one axis, with 0 in its middle.
 * @param {!Array<{label: string, lift: !Lift}>} rows
 * @param {function(number): string} text
 * @return {!HTMLElement}
 */
export function intervals(rows, text) {
  const reach = 1.1 * Math.max(...rows.flatMap(({lift}) => [-lift.low, lift.high])) || 1;
  const x = (/** number */ value) => `${50 + (50 * value) / reach}%`;
  const signed = (/** number */ value) => (value < 0 ? '−' : '+') + text(Math.abs(value));
  return h(
    'ol.stack',
    {},
    rows.map(({label, lift: {estimate, low, high}}) => {
      const tone = low > 0 ? 'gain' : high < 0 ? 'loss' : 'chance';
      return h(
        'li',
        {},
        h(
          'p.row.apart',
          {},
          h(
            'span',
            {},
            label,
            ' ',
            tone === 'chance' && h('span.badge', {}, t('could be chance', '可能出于偶然')),
          ),
          h(
            'span.number',
            {},
            h('strong', {}, signed(estimate)),
            ` (${signed(low)} ${t('to', '至')} ${signed(high)})`,
          ),
        ),
        svg(
          'svg',
          {class: `interval ${tone}`, 'aria-hidden': 'true'},
          svg('line', {class: 'zero', x1: '50%', x2: '50%', y1: 0, y2: 26}),
          svg('text', {x: '50%', y: 39, 'text-anchor': 'middle'}, '0'),
          svg('line', {class: 'span', x1: x(low), x2: x(high), y1: 13, y2: 13}),
          svg('circle', {cx: x(estimate), cy: 13, r: 6}),
        ),
      );
    }),
  );
}

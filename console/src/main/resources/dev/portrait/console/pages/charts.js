/** @fileoverview The charts. Each also gives its figures as text. */

import {h, svg} from './dom.js';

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

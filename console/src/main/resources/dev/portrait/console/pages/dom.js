/** @fileoverview Builds elements. Text only ever becomes text nodes, never markup. */

/**
 * @param {!Element} element
 * @param {!Object<string, *>} attributes Those that start with "on" are listeners. False and
 *     undefined ones are left out.
 * @param {!Array<?Child>} children
 * @return {!Element}
 */
function build(element, attributes, children) {
  for (const name of Object.keys(attributes)) {
    const value = attributes[name];
    if (name.startsWith('on')) {
      element.addEventListener(name.slice(2), /** @type {function(!Event)} */ (value));
    } else if (value !== false && value !== undefined) {
      element.setAttribute(name, String(value));
    }
  }
  fill(element, children);
  return element;
}

/**
 * @param {string} kind A tag and its classes, as in "p.muted.small".
 * @param {!Object<string, *>=} attributes
 * @param {...?Child} children
 * @return {!HTMLElement}
 */
export function h(kind, attributes = {}, ...children) {
  const [tag, ...classes] = kind.split('.');
  const element = document.createElement(tag);
  element.classList.add(...classes.filter(Boolean));
  return /** @type {!HTMLElement} */ (build(element, attributes, children));
}

/**
 * @param {string} tag
 * @param {!Object<string, *>} attributes
 * @param {...?Child} children
 * @return {!Element}
 */
export function svg(tag, attributes, ...children) {
  return build(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

/**
 * @param {!Object<string, *>} attributes
 * @return {!HTMLInputElement}
 */
export function input(attributes) {
  return /** @type {!HTMLInputElement} */ (h('input', {autocomplete: 'off', ...attributes}));
}

/**
 * @param {string} label
 * @param {!Array<!Array<string>>} options Each a value and its text.
 * @return {!HTMLSelectElement}
 */
export function select(label, options) {
  const choices = options.map(([value, text]) => h('option', {value: value}, text));
  return /** @type {!HTMLSelectElement} */ (h('select', {'aria-label': label}, choices));
}

/**
 * @param {string} kind A tag and its classes.
 * @param {function()} submit
 * @param {...?Child} children
 * @return {!HTMLElement}
 */
export function form(kind, submit, ...children) {
  const onsubmit = (/** !Event */ event) => {
    event.preventDefault();
    submit();
  };
  return h(kind, {onsubmit: onsubmit}, children);
}

/**
 * Replaces an element's content.
 * @param {!Element} element
 * @param {...?Child} children
 */
export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(Boolean));
}

/**
 * @param {string} id
 * @return {!HTMLElement}
 */
export function byId(id) {
  return /** @type {!HTMLElement} */ (document.getElementById(id));
}

/**
 * @param {string} page
 * @param {string=} subject The user or run that it is to show.
 * @return {string}
 */
export function link(page, subject = '') {
  return `#/${page}${subject ? '/' + encodeURIComponent(subject) : ''}`;
}

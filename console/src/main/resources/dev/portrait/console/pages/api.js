/** @fileoverview Calls the API, with the token that this tab has been given. */

import {t} from './language.js';

const TOKEN = 'portrait.token';

/** A call that failed. Its message names the cause. */
export class ApiError extends Error {
  /**
   * @param {number} status 0 if the server did not answer.
   * @param {string} cause
   * @param {number=} offset Where an expression's mistake starts.
   */
  constructor(status, cause, offset = undefined) {
    super(cause);
    /** @const {number} */
    this.status = status;
    /** @const {number|undefined} */
    this.offset = offset;
  }
}

/** @return {?string} */
export function token() {
  return window.sessionStorage.getItem(TOKEN);
}

/** @param {string} value */
export function setToken(value) {
  window.sessionStorage.setItem(TOKEN, value);
}

/**
 * A template tag that encodes each value as one part of a URL.
 * @param {!ITemplateArray} texts
 * @param {...(string|number)} values
 * @return {string}
 */
export function url(texts, ...values) {
  return texts.reduce((done, text, i) => done + encodeURIComponent(String(values[i - 1])) + text);
}

/**
 * @param {string} method
 * @param {string} path
 * @param {!Object=} body
 * @return {!Promise<!Response>} Of any status.
 */
async function request(method, path, body = undefined) {
  const headers = new Headers();
  if (token()) {
    headers.set('Authorization', `Bearer ${token()}`);
  }
  if (body) {
    headers.set('Content-Type', 'application/json');
  }
  try {
    return await fetch(`api/v1/${path}`, {method, headers, body: body && JSON.stringify(body)});
  } catch (unreachable) {
    throw new ApiError(
      0,
      t(
        'The server does not answer. Is portrait serve still running?',
        '服务器没有响应。portrait serve 还在运行吗？',
      ),
    );
  }
}

/**
 * Also fires "unauthorized" at the window if a token is lacking.
 * @param {string} method
 * @param {string} path
 * @param {!Object=} body
 * @return {!Promise<!Response>} Rejected with an ApiError unless the call succeeded.
 */
export async function send(method, path, body = undefined) {
  const response = await request(method, path, body);
  if (response.ok) {
    return response;
  }
  if (response.status === 401) {
    window.dispatchEvent(new Event('unauthorized'));
  }
  const problem = /** @type {!Problem} */ (await response.json().catch(() => ({})));
  throw new ApiError(response.status, problem.error || `Status ${response.status}`, problem.offset);
}

/**
 * @param {string} path
 * @return {!Promise<?>} The caller declares its type.
 */
export async function get(path) {
  return (await send('GET', path)).json();
}

/** @return {!Promise<!Health>} Also when a service is down. */
export async function health() {
  return /** @type {!Health} */ (await (await request('GET', 'health')).json());
}

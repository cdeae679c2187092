/**
 * @fileoverview Writes expressions, and takes them apart as far as the builder's rows need it. Only
 * the server says what one means.
 */

/** A quoted text or a bare word, as the source of a regular expression. */
export const WORD = `'(?:[^']|'')*'|"(?:[^"]|"")*"|[^\\s(),=<>!'"（），“”]+`;

/**
 * @param {string} value
 * @return {string} As one word of an expression.
 */
export function quoted(value) {
  const bare = /^[\p{L}\p{N}_.+-]+$/u.test(value) && !/^(and|or|not|in|has)$/i.test(value);
  return bare ? value : `'${value.replaceAll("'", "''")}'`;
}

/**
 * @param {string} word
 * @return {string} The value that it stands for.
 */
export function unquoted(word) {
  return /^['"]/.test(word) ? word.slice(1, -1).replaceAll(word[0] + word[0], word[0]) : word;
}

/**
 * @param {string} expression
 * @param {string} joiner "and" or "or".
 * @return {!Array<string>} What it joins outside of brackets and quotes.
 */
export function split(expression, joiner) {
  const parts = [''];
  let depth = 0;
  for (const token of expression.match(new RegExp(`${WORD}|“[^”]*”|[^]`, 'g')) || []) {
    depth += Number(/^[(（]/.test(token)) - Number(/^[)）]/.test(token));
    if (depth === 0 && token.toLowerCase() === joiner) {
      parts.push('');
    } else {
      parts[parts.length - 1] += token;
    }
  }
  return parts.map((part) => part.trim()).filter(Boolean);
}

/**
 * @param {string} text
 * @param {string} pattern In which a space stands for any spaces, and § for a word.
 * @return {?Array<string>} Its groups, if the whole text matches. Those that took no part are empty.
 */
export function matched(text, pattern) {
  const source = pattern.replaceAll(' ', '\\s*').replaceAll('§', `(?:${WORD})`);
  const found = new RegExp(`^${source}$`, 'i').exec(text);
  return found && found.slice(1).map((group) => group || '');
}

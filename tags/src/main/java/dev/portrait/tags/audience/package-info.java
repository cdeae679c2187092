/**
 * The language of audiences, and its evaluation over blocks of users that are stored column by
 * column.
 */
@NullMarked
package dev.portrait.tags.audience;

import org.jspecify.annotations.NullMarked;

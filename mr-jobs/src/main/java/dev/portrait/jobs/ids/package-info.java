/**
 * Ids as UTF-8 bytes: tables that number them, and files that list them. Nothing here makes a
 * String, because these run once per row of input.
 */
@NullMarked
package dev.portrait.jobs.ids;

import org.jspecify.annotations.NullMarked;

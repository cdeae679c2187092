/**
 * What a reader of a typed file format provides. The readers need large libraries, so they live in
 * the jobs' module, and are found as services.
 */
@NullMarked
package dev.portrait.ingest.table.internal;

import org.jspecify.annotations.NullMarked;

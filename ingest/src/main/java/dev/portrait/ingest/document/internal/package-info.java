/**
 * Records that name their own values and may hold lists: JSON, nested warehouse rows and the lines
 * of access logs.
 */
@NullMarked
package dev.portrait.ingest.document.internal;

import org.jspecify.annotations.NullMarked;

/** Which product a visited URL is the page of. Not for users' code. */
@NullMarked
package dev.portrait.ingest.urls.internal;

import org.jspecify.annotations.NullMarked;

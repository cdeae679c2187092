/**
 * HTTP alone: who may call, how a request is checked against the OpenAPI description, and how an
 * answer is written. It knows nothing of profiles.
 */
@NullMarked
package dev.portrait.console.http;

import org.jspecify.annotations.NullMarked;

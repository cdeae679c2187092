/**
 * Dense float arithmetic for the solvers and the top-N search. The same few kernels exist twice: on
 * the Vector API, and as plain loops for a JVM started without that module.
 */
@NullMarked
package dev.portrait.tags.linear;

import org.jspecify.annotations.NullMarked;

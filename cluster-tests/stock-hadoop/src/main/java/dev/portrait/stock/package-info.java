/** A one-machine Hadoop for the tests, which knows nothing of Portrait or of its libraries. */
@NullMarked
package dev.portrait.stock;

import org.jspecify.annotations.NullMarked;

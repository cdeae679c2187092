/** The operations with which a shop steers its lists and measures its campaigns. */
@NullMarked
package dev.portrait.console.api.internal;

import org.jspecify.annotations.NullMarked;

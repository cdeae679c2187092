/** Which copy of the shop's aliases a command reads its inputs through. */
@NullMarked
package dev.portrait.jobs.alias.internal;

import org.jspecify.annotations.NullMarked;

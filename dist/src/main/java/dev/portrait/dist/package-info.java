/** What only the job jar needs. */
@NullMarked
package dev.portrait.dist;

import org.jspecify.annotations.NullMarked;

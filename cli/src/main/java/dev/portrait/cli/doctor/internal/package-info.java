/** The checks of `portrait doctor`. Not for use outside Portrait. */
@NullMarked
package dev.portrait.cli.doctor.internal;

import org.jspecify.annotations.NullMarked;

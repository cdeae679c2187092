/** The made-up shop of the demo command. */
@NullMarked
package dev.portrait.cli.demo;

import org.jspecify.annotations.NullMarked;

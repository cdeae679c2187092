/** Tells the demo's runs from those on a shop's own data. */
@NullMarked
package dev.portrait.jobs.demo.internal;

import org.jspecify.annotations.NullMarked;

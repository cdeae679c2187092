/** Publishes the columns of the users file that a setting names, such as the e-mail address. */
@NullMarked
package dev.portrait.jobs.personal.internal;

import org.jspecify.annotations.NullMarked;

/** Which stages a set of inputs calls for. This is the one package that knows all stages. */
@NullMarked
package dev.portrait.jobs.plan;

import org.jspecify.annotations.NullMarked;

/**
 * Looks at an input before any run: counts what it holds, and cuts samples out of it. Both stream
 * through the files in this process, in bounded memory.
 */
@NullMarked
package dev.portrait.jobs.describe;

import org.jspecify.annotations.NullMarked;

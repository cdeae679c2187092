/**
 * Puts the workflow and the coordinator on a cluster, and starts, watches and kills their jobs. It
 * knows Portrait's stages only as command lines.
 */
@NullMarked
package dev.portrait.oozie;

import org.jspecify.annotations.NullMarked;

/** What the API needs from the rest of Portrait: Kafka, and the runs of a home. */
@NullMarked
package dev.portrait.cli.serve;

import org.jspecify.annotations.NullMarked;

/** The Spark peer. It is a Maven project of its own, because Spark needs other library versions. */
@NullMarked
package dev.portrait.bench.spark;

import org.jspecify.annotations.NullMarked;

/** What is known about one file: its container, its layout, and how both travel to a task. */
@NullMarked
package dev.portrait.ingest.format.internal;

import org.jspecify.annotations.NullMarked;

/**
 * The tags that tags.yaml declares: how the file is read and checked, and which value a user gets.
 */
@NullMarked
package dev.portrait.tags.catalogue;

import org.jspecify.annotations.NullMarked;

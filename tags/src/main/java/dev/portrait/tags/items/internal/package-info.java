/** What all users' actions say of a product: what is bought with it, and whether it is rising. */
@NullMarked
package dev.portrait.tags.items.internal;

import org.jspecify.annotations.NullMarked;

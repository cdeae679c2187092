/** What may be shown: products' attributes, the shop's rules, and how they change a list. */
@NullMarked
package dev.portrait.tags.steering.internal;

import org.jspecify.annotations.NullMarked;

/** The shop's rules, stock and withdrawals, as they apply to the lists that leave Portrait. */
@NullMarked
package dev.portrait.hbase.steering.internal;

import org.jspecify.annotations.NullMarked;

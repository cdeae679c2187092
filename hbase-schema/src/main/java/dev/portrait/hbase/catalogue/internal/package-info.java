/** Products' attributes: as they were published, and as the API has changed them since. */
@NullMarked
package dev.portrait.hbase.catalogue.internal;

import org.jspecify.annotations.NullMarked;

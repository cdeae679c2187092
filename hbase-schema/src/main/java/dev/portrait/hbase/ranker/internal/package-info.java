/** Where the ranker's lists and models stand in HBase, and how a consumer loads them. */
@NullMarked
package dev.portrait.hbase.ranker.internal;

import org.jspecify.annotations.NullMarked;

/**
 * A real HBase and its ZooKeeper inside this process, on loopback, with their data in the home. The
 * job jar leaves this package out.
 */
@NullMarked
package dev.portrait.cli.embedded;

import org.jspecify.annotations.NullMarked;

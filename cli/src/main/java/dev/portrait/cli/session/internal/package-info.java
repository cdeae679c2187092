/**
 * What a command needs of Java and Kerberos, and the words for their refusals. Not for use outside
 * Portrait.
 */
@NullMarked
package dev.portrait.cli.session.internal;

import org.jspecify.annotations.NullMarked;

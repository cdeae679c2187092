/** The server of the API and the web pages, put together from the packages below. */
@NullMarked
package dev.portrait.console;

import org.jspecify.annotations.NullMarked;

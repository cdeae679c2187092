/**
 * Every setting, declared once with its type, default, range and description, and the checked
 * values that a command runs with.
 */
@NullMarked
package dev.portrait.settings;

import org.jspecify.annotations.NullMarked;

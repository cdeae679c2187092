package dev.portrait.console.internal.filter;

import dev.portrait.tags.steering.internal.ListRules;
import java.util.function.Predicate;

/**
 * What the shop and the caller have said about one user's list of products.
 *
 * @param shown the products that the user may be shown at all, and so those that a reason may name
 * @param rules with the caller's filters
 * @param narrowed whether the caller has given any
 * @param bestSellers whether the user is in the control group of a test of the lists
 */
public record SteeredList(
    Predicate<String> shown, ListRules rules, boolean narrowed, boolean bestSellers) {}

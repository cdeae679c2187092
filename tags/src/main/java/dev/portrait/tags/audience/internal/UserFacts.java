package dev.portrait.tags.audience.internal;

import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Answers the tests that no tag can. A method only checks its question, and throws {@link
 * IllegalArgumentException} with a message for people; the reading is left to the test's first use.
 */
public interface UserFacts {
  /** For a caller that has only tags. */
  UserFacts NONE =
      new UserFacts() {
        @Override
        public Test inExperiment(String name, String arm) {
          throw new IllegalArgumentException("experiments cannot be asked about here");
        }

        @Override
        public Test times(EventQuery query, IntPredicate accepts) {
          throw new IllegalArgumentException("events cannot be asked about here");
        }
      };

  /**
   * A test of a user's id. Both parts may throw {@link java.io.UncheckedIOException}.
   *
   * @param named the users of whom it knows, who need have no tag
   */
  record Test(Predicate<String> passes, Supplier<Set<String>> named) implements Predicate<String> {
    @Override
    public boolean test(String user) {
      return passes.test(user);
    }
  }

  /** The users of one arm, or with an empty {@code arm} of all. */
  Test inExperiment(String name, String arm);

  /** The users whose number of such events is accepted. */
  Test times(EventQuery query, IntPredicate accepts);
}

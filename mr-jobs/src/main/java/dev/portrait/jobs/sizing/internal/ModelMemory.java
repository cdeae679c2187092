package dev.portrait.jobs.sizing.internal;

import dev.portrait.jobs.ids.IdTable;
import dev.portrait.settings.Keys;
import dev.portrait.settings.Model;
import dev.portrait.settings.Settings;
import dev.portrait.tags.linear.Factors;
import dev.portrait.tags.ranker.internal.ItemNeighbours;
import dev.portrait.tags.ranker.internal.RankerFit;

/** Rough sizes in the heap, for a model of so many users, ids and scores. */
public record ModelMemory(long users, long items, long pairs, int rank) {
  /** The index from which neighbours are found samples users where they have more scores. */
  public static final long MOST_INDEXED_PAIRS = 8_000_000;

  public static ModelMemory of(Model model, Settings settings, long users, long items, long pairs) {
    return new ModelMemory(users, items, pairs, settings.get(model, Keys.RANK));
  }

  /** The most that any of the model's stages needs. */
  public long most(Model model, Settings settings) {
    long ranker =
        Math.max(
            fit(settings.rankerSample(model, pairs), RankerFit.FEWEST_CANDIDATES),
            Math.max(neighbours(), ranker()));
    return Math.max(search(false), settings.ranks(model) ? ranker : 0);
  }

  /** Both sides' factors, a sorted copy of the items', and the dictionaries. */
  public long search(boolean biases) {
    return Factors.bytesFor((biases ? 2L : 1L) * users + 2 * items, rank)
        + IdTable.bytesFor(users + items);
  }

  /** Fitting the ranker on a sample of so many scores, while it holds up to so many candidates. */
  public long fit(long sample, long candidates) {
    long sampled = Math.min(sample, pairs);
    return 100 * sampled
        + RankerFit.CANDIDATE_BYTES * Math.min(candidates, RankerFit.candidatesFor(users, items))
        + IdTable.bytesFor(2 * items)
        + Factors.bytesFor(2 * items + users * sampled / Math.max(1, pairs), rank);
  }

  /** How many candidates that fit may hold in so many bytes. */
  public int candidatesIn(long bytes, long sample) {
    long room = (bytes - fit(sample, 0)) / RankerFit.CANDIDATE_BYTES;
    return (int) Math.max(RankerFit.FEWEST_CANDIDATES, Math.min(RankerFit.MOST_CANDIDATES, room));
  }

  public long neighbours() {
    return 24 * Math.min(MOST_INDEXED_PAIRS, pairs) + IdTable.bytesFor(2 * items);
  }

  /** A loaded ranker, which does not grow with the number of users. */
  public long ranker() {
    return Factors.bytesFor(2 * items, rank)
        + IdTable.bytesFor(items)
        + ItemNeighbours.bytesFor(items, pairs);
  }
}

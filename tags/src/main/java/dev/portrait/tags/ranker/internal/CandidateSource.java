package dev.portrait.tags.ranker.internal;

import java.util.List;

/**
 * Proposes ids for a user, and gives features of every source's proposals. To add one, implement
 * this and list it in {@link Ranker#sources}; the next run fits its weights. An instance serves one
 * thread, and may keep in {@link #propose} what {@link #describe} needs.
 */
interface CandidateSource {
  /** One word, which is stored as the reason for an entry to which this source adds most. */
  String name();

  /** The names of its features, in the order in which it writes them. */
  List<String> features();

  /** Adds about {@link Candidates#wanted} ids. */
  void propose(Candidates candidates);

  /**
   * Writes one candidate's features from {@code at} on. They are 0 beforehand, and should stay so
   * where this source knows nothing in the candidate's favour.
   */
  void describe(Candidates candidates, int candidate, float[] features, int at);
}

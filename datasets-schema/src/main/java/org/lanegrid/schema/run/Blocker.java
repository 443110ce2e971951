package org.lanegrid.schema.run;

import java.util.Locale;

/** Why the way that the ego took was not called clear. The first that applies is the cause. */
public enum Blocker {
  STEP(
      "the step",
      "The whole way was free in base cells, but shared a joined cell with something that was not.",
      "Shorter cells, with margins in their place, clear it."),
  MARGIN(
      "a margin",
      "The whole way was free without the margins.",
      "A detector or predictor that errs less needs smaller ones."),
  TRAFFIC(
      "traffic in sight",
      "A real road user, rightly detected, could have got onto the way.",
      "Only a predictor that knows more, such as who gives way, clears it."),
  HIDDEN_AHEAD(
      "hidden space ahead",
      "The route itself was unknown, up to the way or on it.",
      "More range that can be trusted, or a higher sensor, clears it."),
  HIDDEN_CROSSING(
      "hidden crossing traffic",
      "A road user hidden on another lane could have got onto the way.",
      "More range, --memory, or sensors beside the road clear it."),
  FALSE_DETECTION(
      "a false detection",
      "A detection, or a lost one that was held, had no true road user under it.",
      "Better tracking clears it, unless the ground truth lacks that road user."),
  FOLLOWER(
      "a follower",
      "A road user behind the ego on its own lane, seen or hidden, could have got onto the way.",
      "--followers behind clears it, if followers are held responsible.");

  private final String label;
  private final String meaning;
  private final String remedy;

  Blocker(String label, String meaning, String remedy) {
    this.label = label;
    this.meaning = meaning;
    this.remedy = remedy;
  }

  /** Its name in files, such as {@code hidden-ahead}. */
  public String code() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Its name in a sentence. */
  public String label() {
    return label;
  }

  /** What it means, and what helps against it. */
  public String advice() {
    return meaning + " " + remedy;
  }
}

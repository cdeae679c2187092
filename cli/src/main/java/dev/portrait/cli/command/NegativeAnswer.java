package dev.portrait.cli.command;

/** The command worked, and its answer is "not found" or "not the same". */
public final class NegativeAnswer extends RuntimeException {
  public NegativeAnswer(String message) {
    super(message);
  }
}

package dev.portrait.tags.audience;

/** A mistake in an audience's expression. The message is one line that offers what is valid. */
public final class AudienceException extends RuntimeException {
  private final String expression;
  private final int offset;

  AudienceException(String expression, int offset, String problem) {
    super(problem);
    this.expression = expression;
    this.offset = offset;
  }

  /** Where in the expression the mistake starts, from 0. */
  public int offset() {
    return offset;
  }

  /** The expression, and under it a caret at the mistake. */
  public String pointer() {
    // A terminal gives Chinese characters two columns.
    int width = expression.substring(0, offset).codePoints().map(c -> c >= 0x2e80 ? 2 : 1).sum();
    return "  " + expression.replaceAll("\\s", " ") + "\n  " + " ".repeat(width) + "^";
  }
}

package dev.portrait.console.http;

/** Ends a call with an error status. The message names the cause, and is shown to the caller. */
public final class Refusal extends RuntimeException {
  private final int status;

  public Refusal(int status, String cause) {
    super(cause, null, false, false);
    this.status = status;
  }

  public static Refusal badRequest(String cause) {
    return new Refusal(400, cause);
  }

  public static Refusal notFound(String cause) {
    return new Refusal(404, cause);
  }

  public static Refusal unavailable(String cause) {
    return new Refusal(503, cause);
  }

  public int status() {
    return status;
  }
}

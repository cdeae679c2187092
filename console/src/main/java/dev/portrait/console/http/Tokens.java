package dev.portrait.console.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.HashCode;
import com.google.common.hash.Hashing;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The tokens that a server takes. With none, every caller may read and write. */
public final class Tokens {
  public static final Tokens NONE = new Tokens(Map.of());

  private static final Pattern LINE =
      Pattern.compile("(read|write|personal)\\s+([A-Za-z0-9._~+/=-]{16,512})");
  private static final String SCHEME = "Bearer ";

  /** What each is for, by its digest, so that the time of a look-up tells nothing of a token. */
  private final Map<HashCode, String> kinds;

  private Tokens(Map<HashCode, String> kinds) {
    this.kinds = kinds;
  }

  /**
   * Reads lines of {@code read TOKEN}, {@code write TOKEN} or {@code personal TOKEN}, and comments
   * that start with {@code #}.
   *
   * @throws IllegalArgumentException for a mistake; its message holds no token
   */
  public static Tokens parse(String text) {
    Map<HashCode, String> kinds = new HashMap<>();
    int number = 0;
    for (String line : text.lines().map(String::strip).toList()) {
      number++;
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      Matcher parts = LINE.matcher(line);
      if (!parts.matches()) {
        throw new IllegalArgumentException(
            "line "
                + number
                + " must be `read TOKEN`, `write TOKEN` or `personal TOKEN`; a token is 16 to 512 letters, digits and ._~+/=-");
      }
      if (kinds.put(digest(parts.group(2)), parts.group(1)) != null) {
        throw new IllegalArgumentException("line " + number + " repeats a token");
      }
    }
    if (kinds.isEmpty()) {
      throw new IllegalArgumentException("it holds no token");
    }
    return new Tokens(kinds);
  }

  public boolean isEmpty() {
    return kinds.isEmpty();
  }

  /** Refuses a call whose {@code Authorization} header does not allow it. */
  void check(@Nullable String authorization, boolean write) {
    if (isEmpty()) {
      return;
    }
    if (authorization == null || !isBearer(authorization)) {
      throw new Refusal(401, "this needs the header Authorization: Bearer TOKEN");
    }
    String kind = kindOf(authorization);
    if (kind == null) {
      throw new Refusal(401, "the token is not known");
    }
    if (write && !kind.equals("write")) {
      throw new Refusal(403, "the token is for reading, and this needs one for writing");
    }
  }

  /** Only a token that is for this may, so with no tokens nobody does. */
  boolean readsPersonal(@Nullable String authorization) {
    return kinds.containsValue("personal")
        && authorization != null
        && isBearer(authorization)
        && "personal".equals(kindOf(authorization));
  }

  private static boolean isBearer(String authorization) {
    return authorization.regionMatches(true, 0, SCHEME, 0, SCHEME.length());
  }

  private @Nullable String kindOf(String authorization) {
    return kinds.get(digest(authorization.substring(SCHEME.length()).strip()));
  }

  private static HashCode digest(String token) {
    return Hashing.sha256().hashString(token, UTF_8);
  }
}

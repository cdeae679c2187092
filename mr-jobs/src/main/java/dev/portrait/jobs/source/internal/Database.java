package dev.portrait.jobs.source.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portrait.ingest.InputException;
import dev.portrait.ingest.InputKind;
import dev.portrait.ingest.SmallFile;
import dev.portrait.ingest.value.Texts;
import dev.portrait.jobs.ids.ByteHash;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Array;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A table or a query behind a {@code jdbc:} path. Only this process connects: it streams the rows
 * into a CSV file, which is then read as any other, so the password reaches no job.
 *
 * @param passwordFile empty for the environment's password, or none
 * @param since which rows suffice, if the database can select them
 */
record Database(
    InputKind kind, String url, String query, String passwordFile, Optional<Since> since) {
  static final String SCHEME = "jdbc:";
  static final String PASSWORD_VARIABLE = "PORTRAIT_JDBC_PASSWORD";

  private static final int FETCHED_ROWS = 5000;
  private static final Pattern TABLE =
      Pattern.compile("(?:[\\p{L}\\p{N}_$.]|\"[^\"]++\"|`[^`]++`)++");
  private static final Pattern HAS_PASSWORD =
      Pattern.compile("(?i)(password|pwd)\\s*=|//[^/@?;]*:[^/@?;]*@|:\\w+/[^/@]+@");

  Database {
    String settings = "portrait." + kind.key();
    if (HAS_PASSWORD.matcher(url).find()) {
      throw new InputException(
          "--"
              + kind.key()
              + ": the jdbc: path holds a password, which would be saved and shown; put it in the file that "
              + settings
              + ".password-file names, or in the variable "
              + PASSWORD_VARIABLE);
    }
    if (query.isBlank()) {
      throw new InputException(
          url + ": say what to read in " + settings + ".query, as a table's name or a SELECT");
    }
  }

  /**
   * What was copied: a hash that the rows' order does not change, and whether they are those of
   * {@link #since}.
   */
  record Rows(long hash, boolean onlyNewer) {}

  /** What messages call it. */
  String name() {
    return url.replaceFirst("[?;].*", "");
  }

  /** Writes a header and the rows. */
  Rows copyTo(OutputStream file) throws IOException {
    long rows = 0;
    try (Connection connection = connect()) {
      // Without a transaction, PostgreSQL's driver would fetch all rows at once.
      connection.setAutoCommit(false);
      connection.setReadOnly(true);
      try (Statement statement = connection.createStatement()) {
        statement.setFetchSize(FETCHED_ROWS);
        String all = TABLE.matcher(query.strip()).matches() ? "SELECT * FROM " + query : query;
        Optional<String> newer =
            since.isEmpty() ? Optional.empty() : newer(statement, all, since.get());
        try (ResultSet result = statement.executeQuery(newer.orElse(all))) {
          ResultSetMetaData columns = result.getMetaData();
          StringBuilder line = new StringBuilder();
          boolean[] arrays = new boolean[columns.getColumnCount()];
          for (int i = 0; i < arrays.length; i++) {
            append(line, i, columns.getColumnLabel(i + 1));
            arrays[i] = columns.getColumnType(i + 1) == Types.ARRAY;
          }
          long hash = write(line, file);
          for (; result.next(); rows++) {
            for (int i = 0; i < arrays.length; i++) {
              append(line, i, arrays[i] ? joined(result.getArray(i + 1)) : result.getString(i + 1));
            }
            hash += write(line, file);
          }
          connection.rollback();
          return new Rows(hash, newer.isPresent());
        }
      }
    } catch (SQLException e) {
      String what =
          rows == 0
              ? "cannot read " + Texts.quote(query)
              : String.format(Locale.ROOT, "reading broke off after %,d rows", rows);
      throw new InputException(name() + ": " + what + ": " + cause(e), e);
    }
  }

  /**
   * The query for the newer rows; empty unless the database knows their column as a date or a time.
   */
  private static Optional<String> newer(Statement statement, String all, Since since)
      throws SQLException {
    String from =
        "SELECT * FROM (\n" + all.strip().replaceFirst(";$", "") + "\n) source_rows WHERE ";
    try (ResultSet none = statement.executeQuery(from + "1 = 0")) {
      ResultSetMetaData columns = none.getMetaData();
      for (int i = 1; i <= columns.getColumnCount(); i++) {
        if (columns.getColumnLabel(i).equals(since.column())
            && Set.of(Types.DATE, Types.TIMESTAMP, Types.TIMESTAMP_WITH_TIMEZONE)
                .contains(columns.getColumnType(i))) {
          String quote = statement.getConnection().getMetaData().getIdentifierQuoteString().strip();
          String column = quote + since.column().replace(quote, quote + quote) + quote;
          // Two days more, since the database's zone may not be the shop's.
          return Optional.of(
              from
                  + column
                  + " IS NULL OR "
                  + column
                  + " >= {d '"
                  + since.day().minusDays(2)
                  + "'}");
        }
      }
    }
    return Optional.empty();
  }

  private Connection connect() throws IOException {
    Properties properties = new Properties();
    password().ifPresent(password -> properties.setProperty("password", password));
    if (DriverManager.drivers().noneMatch(this::fits)) {
      throw new InputException(
          name()
              + ": no JDBC driver takes this path. PostgreSQL's is included, as in jdbc:postgresql://HOST/DATABASE?user=NAME; add any other's jar to PORTRAIT_CLASSPATH");
    }
    try {
      return DriverManager.getConnection(url, properties);
    } catch (SQLException e) {
      boolean login = Objects.toString(e.getSQLState(), "").matches("28...|08004");
      throw new InputException(
          name()
              + ": cannot connect: "
              + cause(e)
              + (login
                  ? "; the password comes from portrait."
                      + kind.key()
                      + ".password-file, or else from "
                      + PASSWORD_VARIABLE
                  : ""),
          e);
    }
  }

  private boolean fits(Driver driver) {
    try {
      return driver.acceptsURL(url);
    } catch (SQLException e) {
      return false;
    }
  }

  private Optional<String> password() throws IOException {
    if (passwordFile.isEmpty()) {
      return Optional.ofNullable(System.getenv(PASSWORD_VARIABLE));
    }
    Path file = Path.of(passwordFile);
    if (!Files.isReadable(file)) {
      throw new InputException(
          passwordFile + ": cannot read this file; see portrait." + kind.key() + ".password-file");
    }
    return SmallFile.text(passwordFile, Files.readAllBytes(file)).lines().findFirst();
  }

  private static String cause(SQLException e) {
    return String.valueOf(e.getMessage()).lines().findFirst().orElse("");
  }

  private static String joined(@Nullable Array array) throws SQLException {
    return array != null && array.getArray() instanceof Object[] elements
        ? Arrays.stream(elements)
            .filter(Objects::nonNull)
            .map(String::valueOf)
            .collect(Collectors.joining("|"))
        : "";
  }

  // With one record on each line, no text can pass for rows of its own.
  private static void append(StringBuilder line, int column, @Nullable String value) {
    line.append(column == 0 ? "" : ",");
    if (value != null) {
      String flat = value.replace('\n', ' ').replace('\r', ' ');
      line.append(
          flat.indexOf(',') < 0 && flat.indexOf('"') < 0
              ? flat
              : '"' + flat.replace("\"", "\"\"") + '"');
    }
  }

  private static long write(StringBuilder line, OutputStream file) throws IOException {
    byte[] bytes = line.append('\n').toString().getBytes(UTF_8);
    line.setLength(0);
    file.write(bytes);
    return ByteHash.of(bytes, 0, bytes.length);
  }
}

package dev.portrait.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.javascript.jscomp.CommandLineRunner;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The pages' scripts pass Closure's linter and type checks, as the Java passes its own. */
class ScriptsTest {
  private static final Path SOURCES = Path.of("src/main");
  private static final Path PAGES = SOURCES.resolve("resources/dev/portrait/console/pages");

  private static final class Checker extends CommandLineRunner {
    Checker(PrintStream report, String... arguments) {
      super(arguments, report, report);
    }

    int check() throws IOException {
      assertThat(shouldRunCompiler()).isTrue();
      return doRun();
    }
  }

  @Test
  void haveNoFindings() throws IOException {
    ByteArrayOutputStream report = new ByteArrayOutputStream();
    int errors =
        new Checker(
                new PrintStream(report, true, UTF_8),
                "--checks_only",
                "--compilation_level=ADVANCED",
                "--language_in=ECMASCRIPT_NEXT",
                "--language_out=ECMASCRIPT_NEXT",
                "--warning_level=VERBOSE",
                "--jscomp_error=*",
                "--jscomp_error=lintChecks",
                "--jscomp_error=strictCheckTypes",
                "--jscomp_error=unusedLocalVariables",
                "--summary_detail_level=3",
                "--externs=" + SOURCES.resolve("types/api.js"),
                "--js=" + PAGES + "/*.js")
            .check();
    assertThat(report.toString(UTF_8)).startsWith("0 error(s), 0 warning(s)");
    assertThat(errors).isZero();
  }
}

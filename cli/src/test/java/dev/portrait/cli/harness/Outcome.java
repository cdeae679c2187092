package dev.portrait.cli.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;

/** How a command ended. */
public record Outcome(int code, String out, String err) {
  /** Asserts success. */
  public Outcome ok() {
    assertThat(code).as("exit code; stderr:%n%s", err).isZero();
    return this;
  }

  /** Asserts this exit code, and a last message without a stack trace; returns that message. */
  public String failure(int expectedCode) {
    assertThat(code).as("exit code; stderr:%n%s", err).isEqualTo(expectedCode);
    assertThat(err).contains("portrait: ").doesNotContain("\tat ");
    return err.substring(err.lastIndexOf("portrait: ")).strip();
  }

  public JsonNode json() {
    return parse(ok().out);
  }

  public static JsonNode parse(String json) {
    try {
      return new ObjectMapper().readTree(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

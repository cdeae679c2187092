package dev.portrait.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SmallFileTest {
  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void readsEveryMarkedUnicodeForm(String charset) {
    assertThat(SmallFile.text("ids", "\uFEFF华为\r\n7".getBytes(Charset.forName(charset))))
        .isEqualTo("华为\r\n7");
  }

  @Test
  void refusesACodePageInPlaceOfMatchingNothing() {
    assertThatThrownBy(() -> SmallFile.text("ids", "华为".getBytes(Charset.forName("GBK"))))
        .hasMessageContaining("ids: this is not UTF-8");
    assertThat(SmallFile.text("ids", new byte[0])).isEmpty();
  }
}

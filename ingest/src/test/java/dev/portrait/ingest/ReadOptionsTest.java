package dev.portrait.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadOptionsTest {
  @ParameterizedTest
  @EnumSource
  void theDeclaredDefaultsChangeNothing(InputKind kind) {
    Map<String, String> defaults =
        ReadOptions.declared().stream()
            .collect(Collectors.toMap(ReadSetting::key, ReadSetting::defaultValue));
    assertThat(defaults).containsKey(kind.setting("columns"));
    assertThat(ReadOptions.of(kind, defaults).rules().given()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "columns=user",
        "columns=score=1",
        "columns=user=0",
        "columns=user=1,USER=2",
        "btags=1=look",
        "encoding=klingon",
        "separator=abc",
        "header=maybe",
        "date-order=dym",
        "year=15",
        "time-numbers=ticks",
        "portrait.time.zone=Mars/Base",
        "portrait.time.latest=soon",
        "portrait.time.earliest=2999-01-01"
      })
  void aBadValueNamesItsKey(String setting) {
    assertThatThrownBy(() -> Reading.options(InputKind.BEHAVIOR, setting))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(setting.split("=")[0]);
  }

  @Test
  void anEncodedFormatIsPlainAndWhole() {
    String text = "Title\n用户${x}~time~btag~cate\n1~01/02/2024~7~2\n";
    FileFormat format =
        Reading.of(
                InputKind.BEHAVIOR,
                text,
                "separator=~",
                "columns=user=用户${x}",
                "btags=7=buy",
                "date-order=mdy")
            .format();
    assertThat(format.encode()).matches("[!-~&&[^$]]+");
    assertThat(FileFormat.decode(format.encode()).encode()).isEqualTo(format.encode());
    assertThat(format.describe())
        .containsEntry("user", "column 1 (用户${x})")
        .containsEntry("date-order", "mdy");
    assertThat(format.notes()).contains("skipped 1 line above the header");
  }
}

package dev.portrait.jobs.input.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portrait.ingest.Field;
import dev.portrait.ingest.Row;
import dev.portrait.ingest.row.internal.RowBuilder;
import dev.portrait.jobs.ids.Packed;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class KeptRowsTest {
  @Test
  void aRowHasTheBytesOfFormatOne() {
    RowBuilder builder = Row.builder();
    Row row = builder.next();
    row.replaceId(Field.PRODUCT, new byte[] {'p'}, 0, 1);
    builder.number(Field.DISCOUNT, new BigDecimal("2.5"), true);
    builder.standing(false, true, false);
    builder.extras(Map.of("a", "b"));
    Packed out = new Packed();

    KeptRows.write(row, 258, out);

    assertThat(HexFormat.of().formatHex(out.bytes(), 0, out.limit()))
        .isEqualTo("02" + "0201000000000000" + "140170" + "2503322e35" + "00" + "01610162");
  }

  @Test
  void fieldsKeepThePlacesThatKeptRowsNameThemBy() {
    assertThat(Arrays.stream(Field.values()).map(Field::key).collect(Collectors.joining(" ")))
        .startsWith(
            "user time btag cate brand item ad campaign customer price product score name image categories tags order amount discount url quantity status refund part type clock month year");
  }
}

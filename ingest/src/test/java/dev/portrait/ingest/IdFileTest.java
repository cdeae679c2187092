package dev.portrait.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portrait.ingest.ids.internal.IdFile;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IdFileTest {
  private final List<String> notes = new ArrayList<>();

  private Set<String> ids(String text, String charset) throws IOException {
    return IdFile.ids(
        ByteSource.of("ids", text.getBytes(Charset.forName(charset))), Field.BRAND, notes::add);
  }

  private List<String> pairs(byte[] bytes) throws IOException {
    List<String> pairs = new ArrayList<>();
    IdFile.pairs(
        ByteSource.of("pairs", bytes),
        Field.ITEM,
        notes::add,
        (user, id) -> pairs.add(user + "|" + id));
    return pairs;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "华为\n2520377\n",
        "华为\r2,520,377",
        "\"华为\"\r\n\r\n2520377.0\r\n",
        "华为,2520377",
        "华为;\n2520377;\n",
        "华为\t31\n2520377\t32\n",
        "Our brands\n\nitem;brand_id\n31;华为\n32;2520377\n",
        "[\"华为\", 2520377]",
        "[{\"item\":31,\"brand\":\"华为\"},{\"item\":32,\"brand\":2520377}]"
      })
  void findsIdsInAnyForm(String text) throws IOException {
    for (String charset : List.of("UTF-8", "UTF-16", "GBK")) {
      assertThat(ids(text, charset)).contains("华为", "2520377").doesNotContain("31", "32", "520");
    }
    assertThat(notes).anyMatch(note -> note.contains("read as GB18030"));
  }

  @Test
  void whatMayBeThousandsPointsIsKeptAndNotedOnce() throws IOException {
    assertThat(ids("3.982\n457.976\n", "UTF-8")).containsOnly("3.982", "457.976");
    assertThat(notes).singleElement().asString().contains("do not match 3982");
    String ratings = "user;product;score\n7;3.982;4,5\n8;12;3,5\n";
    assertThat(Reading.of(InputKind.RATINGS, ratings).format().notes())
        .anyMatch(note -> note.contains("do not match 3982"));
    assertThat(Reading.of(InputKind.RATINGS, ratings + "9;3.9820;1\n").format().notes())
        .noneMatch(note -> note.contains("thousands"));
  }

  @Test
  void noIdOfAnObjectsListIsLost() throws IOException {
    for (String text : List.of("{\"ids\":[1,2,3]}", "{\"count\":9,\"brand\":[1,2,3]}")) {
      assertThat(ids(text, "UTF-8")).containsOnly("1", "2", "3");
    }
    for (String text : List.of("{\"n\":2,\"ids\":[1,2]}", "{\"all\":[{\"id\":1},{\"id\":2}]}")) {
      assertThatThrownBy(() -> ids(text, "UTF-8")).hasMessageContaining("array by itself");
    }
  }

  private Set<String> users(String text) throws IOException {
    return IdFile.ids(ByteSource.of("users", text.getBytes(UTF_8)), Field.USER, notes::add);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ann\n7.0\n",
        "Customer ID\r\n\"ann\"\r\n\r\n7\r\n",
        "ann;\n7;\n",
        "Erasure requests\n# Exported: today\n\nuser_id\nann\n7\n",
        "sep=,\nuser_id\nann\n7\n",
        "item,user_id\n1,ann\n2,7\n",
        "[\"ann\",7]",
        "{\"n\":1,\"user\":\"ann\"}\n{\"n\":2,\"user\":7}\n"
      })
  void aListOfUsersGivesThemAndNothingElse(String text) throws IOException {
    assertThat(users(text)).containsOnly("ann", "7");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"1,ann\n2,bob\n", "item,total\n1,5\n", "ann,bob", "[{\"order\":1,\"total\":5}]"})
  void aTableThatDoesNotNameItsUsersIsRefused(String text) {
    assertThatThrownBy(() -> users(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("names the user");
  }

  @Test
  void anIdMayHoldAComma() throws IOException {
    assertThat(ids("Smith, Sons\nacme\n", "UTF-8")).containsOnly("Smith, Sons", "acme");
    assertThat(ids("", "UTF-8")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ann,7\nbob,1200\n",
        "userId,productId\nann,7\nbob\t1200\t5\n",
        "u,i\nann,7\nbob,1200",
        "sep=;\nann;7,0\nbob;1,200\n",
        "ann::7::4.5\rbob::1200::3",
        "ann 7\nbob 1200\n",
        "# Exported: today\nOur pairs,\nann,7\nbob,1200",
        "Pairs\n\n,item_id,user_id\n0,7,ann\n,,\n1,1200,bob\n",
        "\"ann\"|\"7\"\n\"bob\"|\"1200\"\n",
        "ann,7,a;b\nbob,1200,c;d\n",
        "{\"item\":7,\"user\":\"ann\"}\n{\"user\":\"bob\",\"item\":1200}\n",
        "[[\"ann\",7],[\"bob\",1200]]"
      })
  void findsPairsInAnyForm(String text) throws IOException {
    for (String charset : List.of("UTF-8", "UTF-16")) {
      assertThat(pairs(text.getBytes(Charset.forName(charset))))
          .containsExactly("ann|7", "bob|1200");
    }
  }

  @Test
  void readsPackedFilesAndWorkbooks() throws IOException {
    assertThat(pairs(Reading.packed(true, "ann,7\n".getBytes(UTF_8)))).containsExactly("ann|7");
    assertThat(pairs(Archives.workbook("<w>" + Archives.row("ann", "7") + "</w>")))
        .containsExactly("ann|7");
  }

  @Test
  void refusesWhatWouldMatchNothing() {
    assertThatThrownBy(() -> ids("7\n2.05301E+18\n", "UTF-8"))
        .hasMessageContainingAll("1 lines", "lost its digits");
    assertThatThrownBy(() -> pairs("ann,7\nbob\n".getBytes(UTF_8)))
        .hasMessageContainingAll("1 lines", "\"bob\"");
  }
}

package dev.portrait.ingest.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TimeParserTest {
  private static final List<String> ZONES =
      List.of("UTC", "Asia/Shanghai", "America/New_York", "Australia/Lord_Howe", "Pacific/Apia");

  @Property(seed = "4", tries = 60)
  void agreesWithJavaTimeAcrossClockChanges(@ForAll Random random) {
    ZoneId zone = ZoneId.of(ZONES.get(random.nextInt(ZONES.size())));
    TimeParser parser =
        new TimeParser(new TimeStyle(TimeStyle.Order.AUTO, TimeStyle.Numbers.EPOCH, 0, zone));
    LocalDateTime time = LocalDateTime.of(1890 + random.nextInt(220), 1, 1, 0, 0);
    for (int i = 0; i < 4000; i++) {
      time = time.plusSeconds(random.nextInt(20_000) - 3000L);
      assertThat(parser.parse(time.toString())).isEqualTo(Problem.NONE);
      assertThat(parser.millis()).isEqualTo(time.atZone(zone).toInstant().toEpochMilli());
    }
  }
}

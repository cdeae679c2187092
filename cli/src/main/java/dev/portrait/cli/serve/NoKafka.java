package dev.portrait.cli.serve;

import dev.portrait.console.api.EventStream;
import dev.portrait.console.http.Refusal;
import dev.portrait.hbase.live.Event;
import dev.portrait.settings.LiveKeys;

/** For a server that has no Kafka configured and cannot start one: it only reads. */
public final class NoKafka implements EventStream {
  @Override
  public void send(Event event) {
    throw Refusal.unavailable("this server has no Kafka; set " + LiveKeys.BROKERS.key());
  }

  @Override
  public Status status() {
    return new Status("none", null, null);
  }

  @Override
  public String metrics() {
    return "";
  }
}

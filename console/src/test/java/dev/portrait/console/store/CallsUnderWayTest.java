package dev.portrait.console.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portrait.hbase.Waiting;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

class CallsUnderWayTest {
  private final CallsUnderWay calls = new CallsUnderWay();

  @Test
  void abandoningEndsAWaitAndLeavesTheThreadFitForItsAnswer() throws Exception {
    CountDownLatch waiting = new CountDownLatch(1);
    Future<Boolean> stillInterrupted =
        Waiting.inBackground(
            "call",
            () -> {
              assertThatThrownBy(
                      () ->
                          calls.watch(
                              () -> {
                                waiting.countDown();
                                Waiting.pause(Duration.ofMinutes(1));
                                return "an answer";
                              }))
                  .isInstanceOf(InterruptedIOException.class);
              return Thread.interrupted();
            });
    waiting.await();
    calls.abandon();
    assertThat(stillInterrupted.get()).isFalse();
  }

  @Test
  void aCallThatHasEndedIsLeftAlone() throws IOException {
    assertThat(calls.watch(() -> 1)).isEqualTo(1);
    calls.abandon();
    assertThat(Thread.interrupted()).isFalse();
  }
}

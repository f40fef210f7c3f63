package io.coopcache.internal.security;

import static io.coopcache.internal.security.TappedNetwork.NEW;
import static io.coopcache.internal.security.TappedNetwork.OLD;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.coopcache.internal.security.TappedNetwork.Frame;
import io.coopcache.internal.security.TappedNetwork.Member;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SecureTransportTest {
  private final TappedNetwork network = new TappedNetwork();

  @Test
  void membersWithoutSecretsTalk() {
    assertTalk(network.join(), network.join());
  }

  @Test
  void everyStepOfARotationKeepsMembersTalking() {
    assertTalk(network.join(OLD), network.join(OLD));
    assertTalk(network.join(OLD), network.join(OLD, NEW));
    TappedNetwork later = new TappedNetwork();
    assertTalk(later, later.join(OLD, NEW), later.join(NEW, OLD));
    TappedNetwork last = new TappedNetwork();
    assertTalk(last, last.join(NEW, OLD), last.join(NEW));
  }

  @Test
  void theWireShowsNoMessageAndNoRepetition() {
    Member a = network.join(OLD);
    Member b = network.join(OLD);
    a.send(b, "card 4111 1111");
    a.send(b, "card 4111 1111");
    a.broadcast("card 4111 1111");

    assertThat(network.intercept())
        .map(frame -> new String(frame.bytes(), ISO_8859_1).substring(Header.BYTES))
        .map(body -> body.substring(0, body.length() - Header.TAG_BYTES))
        .hasSize(3)
        .doesNotHaveDuplicates()
        .noneMatch(body -> body.contains("4111"));
  }

  @Test
  void aMemberWithoutTheSecretStaysApartAndBothSayWhyOnce() {
    Member insider = network.join(OLD);
    Member stranger = network.join();
    stranger.broadcast("hello");
    network.settle();
    assertThat(stranger.warnings()).as("told by the refusal alone").hasSize(1);

    chatter(insider, stranger);

    assertThat(insider.heard()).isEmpty();
    assertThat(stranger.heard()).doesNotContain("from " + insider.id());
    assertThat(insider.warnings()).singleElement().asString().contains("'shop'", "it has no");
    assertThat(stranger.warnings()).singleElement().asString().contains("this member has none");
  }

  @Test
  void membersWithDifferentSecretsStayApartAndBothSayWhyOnce() {
    Member a = network.join(OLD);
    Member b = network.join(NEW);

    chatter(a, b);

    for (Member member : List.of(a, b)) {
      assertThat(member.heard()).isEmpty();
      assertThat(member.warnings()).singleElement().asString().contains("not in this member's");
    }
  }

  @Test
  void skippingAStepOfARotationIsExplainedOnBothSides() {
    Member behind = network.join(OLD);
    Member ahead = network.join(NEW, OLD);

    ahead.broadcast("hello");
    network.settle();

    assertThat(behind.warnings()).singleElement().asString().contains("not in this member's");
    assertThat(ahead.warnings()).singleElement().asString().contains("lists first");
  }

  @Test
  void anotherGroupCannotOpenMessagesWithTheSameSecret() {
    Member shop = network.join(OLD);
    Member bank = network.join(Secret.stretch("bank", "the old secret"));

    chatter(shop, bank);

    assertThat(bank.heard()).isEmpty();
  }

  @Test
  void aFrameOpensOnlyForItsRecipient() {
    Member a = network.join(OLD);
    Member b = network.join(OLD);
    Member c = network.join(OLD);
    a.send(b, "for b");
    byte[] frame = network.intercept().get(0).bytes();

    network.deliver(new Frame(c.id(), frame));
    network.deliver(new Frame(a.id(), frame));
    network.deliver(new Frame(b.id(), frame));

    assertThat(a.heard()).isEmpty();
    assertThat(c.heard()).isEmpty();
    assertThat(b.heard()).containsExactly("for b");
  }

  @Test
  void reorderedFramesArriveAndRepeatedOnesDoNot() {
    Member a = network.join(OLD);
    Member b = network.join(OLD);
    List<String> texts = IntStream.range(0, 1_000).mapToObj(Integer::toString).toList();
    texts.forEach(text -> a.send(b, text));
    List<Frame> frames = new ArrayList<>(network.intercept());
    frames.addAll(List.copyOf(frames));
    Collections.shuffle(frames, new Random(1));

    frames.forEach(network::deliver);

    assertThat(b.heard()).containsExactlyInAnyOrderElementsOf(texts);
  }

  @Test
  void aRecordedBroadcastReachesNeitherOldNorNewMembers() {
    Member a = network.join(OLD);
    Member b = network.join(OLD);
    a.broadcast("first");
    List<Frame> recording = new ArrayList<>(network.settle());
    a.broadcast("second");
    recording.addAll(network.settle());
    network.advance(SealedTransport.MAX_REPEAT_AGE_MILLIS + 1);
    Member late = network.join(OLD);

    for (int round = 0; round < 3; round++) {
      recording.forEach(network::deliver);
      network.settle();
    }
    a.broadcast("news");
    network.settle();

    assertThat(b.heard()).containsExactly("first", "second", "news");
    assertThat(late.heard()).containsExactly("news");
  }

  @Test
  void aForgottenSenderCannotBeReplayedButMaySpeakAgain() {
    Member receiver = network.join(OLD);
    Member first = network.join(OLD);
    first.send(receiver, "once");
    List<Frame> recording = network.settle();
    for (int i = 0; i < Opener.MAX_SENDERS; i++) {
      network.advance(1);
      network.join(OLD).send(receiver, "other");
      network.settle();
    }

    recording.forEach(network::deliver);
    first.send(receiver, "back");
    network.settle();
    recording.forEach(network::deliver);

    assertThat(receiver.heard()).containsOnlyOnce("once", "back").hasSize(Opener.MAX_SENDERS + 2);
  }

  @Test
  void keysChangeWithoutLosingFramesOnEitherSideOfTheChange() {
    Sender sender = new Sender(1, 2);
    FrameCipher sealing = new FrameCipher(OLD, sender);
    FrameCipher opening = new FrameCipher(OLD, sender);
    long change = 1L << FrameCipher.GENERATION_SHIFT;
    Header before = new Header(Kind.DIRECT, sender, change - 1, 0);
    Header after = new Header(Kind.DIRECT, sender, change, 0);
    byte[] earlier = sealing.seal(before, 7, new byte[] {1});
    byte[] later = sealing.seal(after, 7, new byte[] {2});

    assertThat(opening.open(after, 7, later)).containsExactly(2);
    assertThat(opening.open(before, 7, earlier)).containsExactly(1);
    assertThat(OLD.keyFor(sender, 0))
        .isNotIn(OLD.keyFor(sender, 1), OLD.keyFor(new Sender(1, 3), 0), NEW.keyFor(sender, 0));
  }

  @Test
  void manyThreadsSealAndOpenAtOnce() {
    Member a = network.join(OLD);
    Member b = network.join(OLD);
    List<String> texts = IntStream.range(0, 5_000).mapToObj(Integer::toString).toList();

    texts.parallelStream().forEach(text -> a.send(b, text));
    network.intercept().parallelStream().forEach(network::deliver);

    assertThat(b.heard().stream().sorted()).isEqualTo(texts.stream().sorted().toList());
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void damagedFramesAreRefusedAndLeaveTheRealOnesUsable(long seed) {
    Random random = new Random(seed);
    Member a = network.join(NEW, OLD);
    Member b = network.join(OLD, NEW);
    for (int i = 0; i < 200; i++) {
      String text = "message " + i;
      a.send(b, text);
      Frame real = network.intercept().get(0);
      for (int attempt = 0; attempt < 20; attempt++) {
        network.deliver(new Frame(b.id(), damage(real.bytes(), random)));
      }
      network.settle();
      assertThat(b.heard()).isEmpty();

      network.deliver(real);
      assertThat(b.heard().poll()).isEqualTo(text);
    }
    assertThat(b.warnings()).doesNotHaveDuplicates();
  }

  private static byte[] damage(byte[] frame, Random random) {
    byte[] damaged = frame.clone();
    switch (random.nextInt(4)) {
      case 0 -> damaged[random.nextInt(frame.length)] ^= (byte) (1 << random.nextInt(8));
      case 1 -> damaged = Arrays.copyOf(frame, random.nextInt(frame.length));
      case 2 -> damaged = Arrays.copyOf(frame, frame.length + 1 + random.nextInt(64));
      default -> {
        random.nextBytes(damaged);
        damaged[0] = (byte) random.nextInt(9);
      }
    }
    return damaged;
  }

  private void chatter(Member a, Member b) {
    for (int round = 0; round < 3; round++) {
      for (Member from : List.of(a, b)) {
        from.broadcast("from " + from.id());
        from.send(from.equals(a) ? b : a, "from " + from.id());
        network.settle();
        network.advance(5_000);
      }
    }
  }

  private void assertTalk(Member a, Member b) {
    assertTalk(network, a, b);
  }

  private static void assertTalk(TappedNetwork network, Member a, Member b) {
    a.broadcast("hello");
    network.settle();
    b.send(a, "welcome");
    b.send(a, "");
    network.settle();

    assertThat(b.heard()).containsExactly("hello");
    assertThat(a.heard()).endsWith("welcome", "");
    assertThat(a.warnings()).isEmpty();
    assertThat(b.warnings()).isEmpty();
  }
}

package io.coopcache.internal.member;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.Resources;
import io.coopcache.internal.membership.Packet;
import io.coopcache.internal.membership.PacketCodec;
import io.coopcache.internal.membership.Timing;
import io.coopcache.internal.protocol.Key;
import io.coopcache.internal.sim.Network;
import io.coopcache.internal.sim.Simulation;
import io.coopcache.internal.view.ClusterTree;
import io.coopcache.internal.view.MemberInfo;
import io.coopcache.internal.view.View;
import io.coopcache.internal.view.ViewId;
import io.coopcache.internal.wire.Message;
import java.io.IOException;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Each line of the fixture is a packet of version 1 and the values in it. Lines are only added. */
final class WireFormatTest {
  static final PacketCodec CODEC =
      new Simulation(1, Network.steady(), true)
          .add("", List.of(), Timing.STANDARD)
          .member()
          .codec();

  private static List<String[]> fixture() throws IOException {
    return Resources.readLines(WireFormatTest.class.getResource("version-1.tsv"), UTF_8).stream()
        .map(line -> line.split("\t", -1))
        .toList();
  }

  @Test
  void version1ReadsAndWritesAsItDid() throws IOException {
    for (String[] line : fixture()) {
      Packet packet = CODEC.decode(HexFormat.of().parseHex(line[0]));

      assertThat(values(packet)).isEqualTo(line[1]);
      assertThat(HexFormat.of().formatHex(CODEC.encode(packet))).isEqualTo(line[0]);
    }
  }

  @Test
  void theFixtureHasEveryTypeOfMessage() throws IOException {
    List<Integer> inFixture = new ArrayList<>();
    for (String[] line : fixture()) {
      if (CODEC.decode(HexFormat.of().parseHex(line[0])) instanceof Packet.Frame frame) {
        frame.messages().stream().map(Message::type).forEach(inFixture::add);
      }
    }

    assertThat(inFixture)
        .containsAll(IntStream.range(1, 256).filter(WireFormatTest::isKnown).boxed().toList());
  }

  @Test
  void keysKeepTheirHomes() {
    List<MemberInfo> members =
        LongStream.rangeClosed(1, 5).mapToObj(id -> new MemberInfo(id, id, List.of(), "")).toList();
    ClusterTree tree = new ClusterTree(new View(new ViewId(1, 1), members));

    assertThat(
            IntStream.range(0, 24)
                .mapToObj(i -> "" + tree.rootHome(new Key(("key" + i).getBytes(UTF_8)).hash()))
                .collect(Collectors.joining()))
        .isEqualTo("223224410444310123343430");
  }

  @Test
  void whatALaterReleaseAddsIsSkipped() {
    int done = 37;

    assertThat(((Packet.Frame) CODEC.decode(frame(255, new byte[] {1, 2, 3}))).messages())
        .isEmpty();
    assertThat(values(CODEC.decode(frame(done, new byte[] {9, 1, 2}))))
        .isEqualTo(values(CODEC.decode(frame(done, new byte[] {9}))));
  }

  @Test
  void anotherVersionIsRefused() {
    byte[] packet = frame(37, new byte[] {9});
    packet[0] = PacketCodec.VERSION + 1;

    assertThat(CODEC.decode(packet)).isNull();
  }

  @Test
  void damagedPacketsAreRefusedOrReadWithinTheirLength() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    int refused = 0;
    for (String[] line : fixture()) {
      for (int round = 0; round < 1500; round++) {
        byte[] bytes = HexFormat.of().parseHex(line[0]);
        for (int damage = random.nextInt(1, 5); damage > 0; damage--) {
          int at = random.nextInt(bytes.length);
          // A run of 0xFF before a small byte reads as a huge length.
          Arrays.fill(
              bytes,
              at,
              Math.min(bytes.length, at + random.nextInt(1, 5)),
              (byte) (random.nextBoolean() ? -1 : random.nextInt()));
        }
        Packet packet =
            CODEC.decode(
                Arrays.copyOf(
                    bytes, random.nextInt(4) == 0 ? random.nextInt(bytes.length) : bytes.length));
        if (packet == null) {
          refused++;
        } else {
          assertThat(CODEC.encode(packet).length).isLessThan(4 * bytes.length);
        }
      }
    }
    assertThat(refused).isPositive();
  }

  static boolean isKnown(int type) {
    return !(CODEC.decode(frame(type, new byte[0])) instanceof Packet.Frame frame
        && frame.messages().isEmpty());
  }

  /** A frame with one message, whose body is shorter than 128 bytes. */
  static byte[] frame(int type, byte[] body) {
    String header = "01" + "0000000000000007" + "05" + "020000000000000007" + "0304" + "01";
    return HexFormat.of()
        .parseHex(
            header + "%02x%08x".formatted(type, body.length) + HexFormat.of().formatHex(body));
  }

  /** The values in an object, in the order of its fields and without their names. */
  static String values(Object object) {
    List<Object> parts = new ArrayList<>();
    if (object instanceof Collection<?> items) {
      parts.addAll(items);
    } else if (object instanceof byte[] bytes) {
      return "x" + HexFormat.of().formatHex(bytes);
    } else if (object instanceof String text) {
      return values(text.getBytes(UTF_8));
    } else if (object != null && object.getClass().isArray()) {
      IntStream.range(0, Array.getLength(object)).forEach(i -> parts.add(Array.get(object, i)));
    } else if (object instanceof Float number) {
      return Float.toHexString(number);
    } else if (object instanceof Double number) {
      return Double.toHexString(number);
    } else if (object instanceof View view) {
      parts.addAll(List.of(view.id(), view.members()));
    } else if (object == null
        || object instanceof Enum<?>
        || !object.getClass().getName().startsWith("io.coopcache")) {
      return String.valueOf(object);
    } else {
      for (Field field : object.getClass().getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())) {
          field.setAccessible(true);
          try {
            parts.add(field.get(object));
          } catch (IllegalAccessException e) {
            throw new LinkageError(e.getMessage(), e);
          }
        }
      }
    }
    return parts.stream().map(WireFormatTest::values).collect(Collectors.joining(" ", "(", ")"));
  }
}

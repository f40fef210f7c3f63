package io.coopcache.shop;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** Drives two instances, each in its own JVM, over HTTP. Each test has its own books. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ShopTest {
  private static Deployment deployment;

  @BeforeAll
  static void start() throws Exception {
    deployment = new Deployment(Deployment.freePort(), Deployment.freePort());
    deployment.awaitReady();
  }

  @AfterAll
  static void stop() {
    deployment.close();
  }

  @Test
  void aRowReadOnOneIsServedOnTheOtherWithoutSql() {
    long first = work(0, "statements");
    long second = work(1, "statements");
    long hits = hits(1, "books");
    assertThat(get(0, "/books/5")).contains("Jane Eyre");
    assertThat(get(1, "/books/5")).contains("Jane Eyre");
    assertThat(work(0, "statements")).isEqualTo(first + 1);
    assertThat(work(1, "statements")).isEqualTo(second);

    assertThat(hits(1, "books")).isEqualTo(hits + 1);
    assertThat(metric(1, "cache.gets?tag=cache:books&tag=result:hit")).isPositive();
  }

  @Test
  void aQueryRunOnOneIsServedOnTheOtherWithoutSql() {
    long second = work(1, "statements");
    assertThat(get(0, "/books?author=Eliot")).contains("Middlemarch", "Silas Marner");
    assertThat(get(1, "/books?author=Eliot")).contains("Middlemarch", "Silas Marner");
    assertThat(work(1, "statements")).isEqualTo(second);
  }

  @Test
  void anUpdateOnOneIsSeenByTheVeryNextReadAndQueryOnTheOther() {
    for (int round = 1; round <= 20; round++) {
      int writer = round / 2 % 2;
      int reader = 1 - writer;
      int cents = round % 2 == 0 ? 100 * round : 5000 + 100 * round;
      assertThat(send(writer, "PUT", "/books/1/cents/" + cents).statusCode()).isEqualTo(204);

      assertThat(number(get(reader, "/books/1"), "cents")).isEqualTo(cents);
      assertThat(get(reader, "/books?author=Austen&maxCents=4000").contains("Emma"))
          .as("whether the query finds a book of %d cents", cents)
          .isEqualTo(cents <= 4000);
      assertThat(number(get(reader, "/books/1/offer?customer=MEMBER"), "cents"))
          .isEqualTo(cents * 9L / 10);
    }
  }

  @Test
  void anOfferIsComputedOnceForAllCallersOfBothInstances() {
    long before = work(0, "offers") + work(1, "offers");
    List<CompletableFuture<String>> calls =
        IntStream.range(0, 16)
            .mapToObj(
                caller ->
                    CompletableFuture.supplyAsync(
                        () -> get(caller % 2, "/books/2/offer?customer=MEMBER"),
                        task -> new Thread(task).start()))
            .toList();
    assertThat(calls).allSatisfy(call -> assertThat(call.join()).contains("990"));
    assertThat(work(0, "offers") + work(1, "offers")).isEqualTo(before + 1);
    assertThat(metric(0, "cache.gets?tag=cache:offers")).isPositive();
  }

  @Test
  void aNullResultIsSharedToo() {
    long second = work(1, "offers");
    assertThat(send(0, "GET", "/books/99/offer").statusCode()).isEqualTo(404);
    assertThat(send(1, "GET", "/books/99/offer").statusCode()).isEqualTo(404);
    assertThat(work(1, "offers")).isEqualTo(second);
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void aQueryStaysOutdatedAfterTheInstanceThatOutdatedItHasLeft() {
    assertThat(get(1, "/books?author=Shelley&maxCents=1000")).contains("Frankenstein");
    send(0, "PUT", "/books/6/cents/2000");
    deployment.stop(0);
    assertThat(get(1, "/books?author=Shelley&maxCents=1000")).isEqualTo("[]");
  }

  private static long work(int instance, String kind) {
    return number(get(instance, "/work"), kind);
  }

  /** Either kind, since the group may have placed a copy on the reader beforehand. */
  private static long hits(int instance, String cache) {
    return metric(instance, "coopcache.peer.hits?tag=cache:" + cache)
        + metric(instance, "coopcache.local.hits?tag=cache:" + cache);
  }

  private static long metric(int instance, String query) {
    return number(get(instance, "/actuator/metrics/" + query), "value");
  }

  private static long number(String json, String field) {
    Matcher matcher = Pattern.compile("\"" + field + "\":(\\d+)").matcher(json);
    assertThat(matcher.find()).as("%s in %s", field, json).isTrue();
    return Long.parseLong(matcher.group(1));
  }

  private static String get(int instance, String path) {
    HttpResponse<String> response = send(instance, "GET", path);
    assertThat(response.statusCode()).as("%s: %s", path, response.body()).isEqualTo(200);
    return response.body();
  }

  private static HttpResponse<String> send(int instance, String method, String path) {
    try {
      return deployment.send(instance, method, path);
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(method + " " + path, e);
    }
  }
}

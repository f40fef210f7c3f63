package io.coopcache.shop;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/** Runs a database and two instances of the {@link Shop} on loopback, until it is stopped. */
public final class Demo {
  static final String INSTANCE = "instance";

  private Demo() {}

  public static void main(String[] args) throws Exception {
    if (args.length > 0 && args[0].equals(INSTANCE)) {
      runInstance(Arrays.copyOfRange(args, 1, args.length));
      return;
    }
    if (args.length != 0 && !(args.length == 2 && isPort(args[0]) && isPort(args[1]))) {
      System.err.println("Usage: java -jar coopcache-shop.jar [HTTP_PORT HTTP_PORT]");
      System.exit(2);
    }
    int first = args.length == 0 ? 8081 : Integer.parseInt(args[0]);
    int second = args.length == 0 ? 8082 : Integer.parseInt(args[1]);
    System.out.println("Starting a database and two instances...");
    try (Deployment deployment = new Deployment(first, second)) {
      Runtime.getRuntime().addShutdownHook(new Thread(deployment::close));
      deployment.awaitReady();
      System.out.printf(
          """

          Ready. Stop with Ctrl-C. Try:
            curl 127.0.0.1:%1$d/books/1                   # runs SQL
            curl 127.0.0.1:%2$d/books/1                   # is served from the shared cache
            curl 127.0.0.1:%2$d/work                      # no statement so far
            curl -X PUT 127.0.0.1:%1$d/books/1/cents/500
            curl '127.0.0.1:%2$d/books?author=Austen'     # has the new price
            curl 127.0.0.1:%2$d/actuator/metrics/coopcache.peer.hits
          """,
          first, second);
      deployment.awaitEnd();
    }
  }

  /** An instance ends when its input does, so it never outlives the demo, however that ends. */
  private static void runInstance(String[] args) {
    Thread watcher =
        new Thread(
            () -> {
              try {
                System.in.transferTo(OutputStream.nullOutputStream());
              } catch (IOException e) {
                // The demo is gone all the same.
              }
              System.exit(0);
            });
    watcher.setDaemon(true);
    watcher.start();
    Shop.main(args);
  }

  private static boolean isPort(String text) {
    return text.matches("[1-9]\\d{0,4}") && Integer.parseInt(text) <= 65_535;
  }
}

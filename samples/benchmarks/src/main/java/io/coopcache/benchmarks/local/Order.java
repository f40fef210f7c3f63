package io.coopcache.benchmarks.local;

import java.io.Serializable;
import java.util.ArrayList;

/** A small mutable value of the usual kind: serializable, with a list inside. */
public final class Order implements Serializable {
  private static final long serialVersionUID = 1;

  long id;
  String customer;
  double total;
  final ArrayList<String> items = new ArrayList<>();

  Order(long id) {
    this.id = id;
    customer = "customer " + id;
    total = id / 100.0;
    for (int item = 0; item < 3; item++) {
      items.add("item " + (id + item));
    }
  }
}

package io.coopcache.shop;

import java.io.Serializable;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.springframework.cache.annotation.CacheEvict;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/** Prices for customers, kept by Spring's caching. */
@Service
class Offers {
  enum Customer {
    GUEST(0),
    MEMBER(10);

    final int discountPercent;

    Customer(int discountPercent) {
      this.discountPercent = discountPercent;
    }
  }

  record Offer(String title, int cents) implements Serializable {}

  private final Books books;
  private final TransactionTemplate transactions;
  private final AtomicLong computed = new AtomicLong();

  Offers(Books books, TransactionTemplate transactions) {
    this.books = books;
    this.transactions = transactions;
  }

  /** Runs once in the whole group for each book and customer. That there is no book is kept too. */
  @Cacheable(cacheNames = "offers", sync = true)
  public @Nullable Offer offer(long id, Customer customer) {
    computed.incrementAndGet();
    int percent = 100 - customer.discountPercent;
    return books
        .findById(id)
        .map(book -> new Offer(book.getTitle(), book.getCents() * percent / 100))
        .orElse(null);
  }

  /** Commits before it evicts, so that no instance computes a new offer from the old row. */
  @CacheEvict(cacheNames = "offers", allEntries = true)
  public boolean reprice(long id, int cents) {
    return Boolean.TRUE.equals(
        transactions.execute(
            status -> {
              var book = books.findById(id);
              book.ifPresent(found -> found.setCents(cents));
              return book.isPresent();
            }));
  }

  public long computed() {
    return computed.get();
  }
}

package io.coopcache.shop;

import jakarta.persistence.EntityManagerFactory;
import java.util.List;
import org.hibernate.SessionFactory;
import org.hibernate.stat.Statistics;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
class ShopController {
  private static final int MAX_CENTS = 1_000_000;

  /** What this instance has had to do itself. */
  record Work(long statements, long offers) {}

  private final Books books;
  private final Offers offers;
  private final Statistics hibernate;

  ShopController(Books books, Offers offers, EntityManagerFactory factory) {
    this.books = books;
    this.offers = offers;
    this.hibernate = factory.unwrap(SessionFactory.class).getStatistics();
  }

  @GetMapping("/books/{id}")
  ResponseEntity<Book> book(@PathVariable long id) {
    return ResponseEntity.of(books.findById(id));
  }

  @GetMapping("/books")
  List<Book> search(
      @RequestParam String author, @RequestParam(defaultValue = "" + MAX_CENTS) int maxCents) {
    return books.findByAuthorAndCentsLessThanEqualOrderById(author, maxCents);
  }

  @GetMapping("/books/{id}/offer")
  ResponseEntity<Offers.Offer> offer(
      @PathVariable long id, @RequestParam(defaultValue = "GUEST") Offers.Customer customer) {
    return ResponseEntity.ofNullable(offers.offer(id, customer));
  }

  @PutMapping("/books/{id}/cents/{cents}")
  ResponseEntity<Void> reprice(@PathVariable long id, @PathVariable int cents) {
    if (cents < 0 || cents > MAX_CENTS) {
      return ResponseEntity.badRequest().build();
    }
    return (offers.reprice(id, cents) ? ResponseEntity.noContent() : ResponseEntity.notFound())
        .build();
  }

  @GetMapping("/work")
  Work work() {
    return new Work(hibernate.getPrepareStatementCount(), offers.computed());
  }
}

package io.coopcache.shop;

import jakarta.persistence.QueryHint;
import java.util.List;
import org.hibernate.jpa.HibernateHints;
import org.springframework.data.jpa.repository.QueryHints;
import org.springframework.data.repository.CrudRepository;

interface Books extends CrudRepository<Book, Long> {
  /** Kept in Hibernate's query cache until any instance changes the table. */
  @QueryHints(@QueryHint(name = HibernateHints.HINT_CACHEABLE, value = "true"))
  List<Book> findByAuthorAndCentsLessThanEqualOrderById(String author, int cents);
}

package io.coopcache.shop;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import org.hibernate.annotations.Cache;
import org.hibernate.annotations.CacheConcurrencyStrategy;

/** A row, kept in Hibernate's second-level cache. */
@Entity
@Cache(region = "books", usage = CacheConcurrencyStrategy.READ_WRITE)
public class Book {
  @Id private long id;
  private String title = "";
  private String author = "";
  private int cents;

  protected Book() {}

  public long getId() {
    return id;
  }

  public String getTitle() {
    return title;
  }

  public String getAuthor() {
    return author;
  }

  public int getCents() {
    return cents;
  }

  void setCents(int cents) {
    this.cents = cents;
  }
}

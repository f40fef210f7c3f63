package io.coopcache.lab.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class TableTest {
  private final StringWriter out = new StringWriter();

  @Test
  void textStaysTextInCsv() {
    new Table("=SUM(A1)", "@x", "-2+3", "a,\"b\"", "-1.5").printCsv(new PrintWriter(out));
    assertThat(out.toString().strip()).isEqualTo("'=SUM(A1),'@x,'-2+3,\"a,\"\"b\"\"\",-1.5");
  }

  @Test
  void numbersAlignRightAndControlCharactersAreNotPrinted() {
    Table table = new Table("name", "cost");
    table.add("a\033[2J", "1");
    table.print(new PrintWriter(out));
    assertThat(out.toString().lines()).containsExactly("name   cost", "a?[2J     1");
  }
}

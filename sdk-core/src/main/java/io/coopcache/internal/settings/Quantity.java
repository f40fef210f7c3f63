package io.coopcache.internal.settings;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A number that is not negative, and the unit typed after it. */
record Quantity(BigDecimal number, String unit) {
  static final int MAX_CHARS = 80;

  /** A separator only counts before three digits, so that 1,5 is not taken for fifteen. */
  static final Pattern PATTERN =
      Pattern.compile(
          "\\+?((?:[1-9]\\d{0,2}(?:[,_ ]\\d{3})+|\\d+)(?:\\.\\d+)?|\\.\\d+) *(\\p{L}*)");

  static Quantity parse(String text, String expectation) {
    Matcher matcher = PATTERN.matcher(normalize(text, expectation));
    if (!matcher.matches()) {
      throw expected(expectation, text);
    }
    return of(matcher);
  }

  static Quantity of(Matcher match) {
    String digits = CharMatcher.anyOf(",_ ").removeFrom(match.group(1));
    return new Quantity(new BigDecimal(digits), match.group(2));
  }

  /** Folds what pasting brings along: no-break spaces, wide digits, the micro sign. */
  static String normalize(String text, String expectation) {
    if (text.length() > MAX_CHARS) {
      throw expected(expectation, text);
    }
    String plain = Normalizer.normalize(text, Normalizer.Form.NFKC);
    return CharMatcher.whitespace().trimAndCollapseFrom(plain, ' ');
  }

  static IllegalArgumentException expected(String expectation, String text) {
    return new IllegalArgumentException(
        "expected " + expectation + ", but got \"" + Ascii.truncate(text, MAX_CHARS, "...") + "\"");
  }

  long times(long factor) {
    BigInteger product = number.multiply(BigDecimal.valueOf(factor)).toBigInteger();
    if (product.bitLength() >= Long.SIZE) {
      throw new IllegalArgumentException(number.toPlainString() + unit + " is too large");
    }
    return product.longValue();
  }
}

package io.coopcache.lab.input;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import io.coopcache.lab.text.Fields;
import io.coopcache.lab.text.Line;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A name with parameters, such as {@code zipf:keys=10000,writes=5%}. */
final class Parameters {
  private final String name;
  private final Map<String, String> values = new LinkedHashMap<>();

  /** Parses {@code spec}, and refuses any parameter that is not {@code known}. */
  Parameters(String spec, String... known) {
    name = nameOf(spec);
    String list = spec.contains(":") ? spec.substring(spec.indexOf(':') + 1) : "";
    for (String pair : Splitter.on(',').trimResults().omitEmptyStrings().split(list)) {
      List<String> parts = Splitter.on('=').limit(2).splitToList(Fields.word(pair));
      String parameter = parts.get(0).strip();
      checkArgument(
          List.of(known).contains(parameter) && parts.size() == 2,
          "%s does not take %s; write NAME=VALUE, with NAME one of %s",
          name,
          Line.quote(pair),
          String.join(", ", known));
      checkArgument(
          values.put(parameter, parts.get(1).strip()) == null, "%s is given twice", parameter);
    }
  }

  static String nameOf(String spec) {
    return Fields.word(spec.contains(":") ? spec.substring(0, spec.indexOf(':')) : spec);
  }

  String text(String parameter, String otherwise) {
    return values.getOrDefault(parameter, otherwise);
  }

  /** A number, which may be a percentage. */
  double number(String parameter, double otherwise) {
    String text = values.get(parameter);
    if (text == null) {
      return otherwise;
    }
    Double value = Doubles.tryParse(text.replaceFirst("%$", "").replace("_", ""));
    if (value == null || !Double.isFinite(value)) {
      throw new IllegalArgumentException(
          "%s: %s is %s, which is not a number".formatted(name, parameter, Line.quote(text)));
    }
    return text.endsWith("%") ? value / 100 : value;
  }

  int whole(String parameter, int otherwise) {
    double value = number(parameter, otherwise);
    checkArgument(
        value == (int) value,
        "%s: %s must be a whole number of at most %s",
        name,
        parameter,
        Integer.MAX_VALUE);
    return (int) value;
  }
}

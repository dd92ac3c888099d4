package jmestudio;

import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector3f;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the JSON that the studio writes, since the engine has no parser. What is missing reads as empty. */
final class Json {
    private static final Json NOTHING = new Json(null);

    private final Object value;

    private Json(Object value) {
        this.value = value;
    }

    static Json parse(String text) {
        return new Parser(text).next(0);
    }

    Json get(String key) {
        return members().getOrDefault(key, NOTHING);
    }

    @SuppressWarnings("unchecked")
    Map<String, Json> members() {
        return value instanceof Map ? (Map<String, Json>) value : Collections.emptyMap();
    }

    @SuppressWarnings("unchecked")
    List<Json> items() {
        return value instanceof List ? (List<Json>) value : Collections.emptyList();
    }

    boolean isNull() {
        return value == null;
    }

    boolean isTrue() {
        return Boolean.TRUE.equals(value);
    }

    String text() {
        return value instanceof String ? (String) value : null;
    }

    double number() {
        return value instanceof Double ? (Double) value : 0;
    }

    float at(int index) {
        return (float) items().get(index).number();
    }

    Vector3f vector() {
        return new Vector3f(at(0), at(1), at(2));
    }

    ColorRGBA color() {
        return new ColorRGBA(at(0), at(1), at(2), items().size() > 3 ? at(3) : 1);
    }

    private static final class Parser {
        private final String text;
        private int at;

        Parser(String text) {
            this.text = text;
        }

        Json next(int depth) {
            if (depth > 32) throw new IllegalArgumentException("The JSON is nested too deep.");
            if (skip('"')) return new Json(string());
            if (skip('[')) {
                List<Json> items = new ArrayList<>();
                for (; !skip(']'); skip(',')) items.add(next(depth + 1));
                return new Json(items);
            }
            if (skip('{')) {
                Map<String, Json> members = new LinkedHashMap<>();
                for (; !skip('}'); skip(',')) {
                    String key = next(depth + 1).text();
                    skip(':');
                    members.put(key, next(depth + 1));
                }
                return new Json(members);
            }
            int start = at;
            while (at < text.length() && ",]} \r\n\t".indexOf(text.charAt(at)) < 0) at++;
            String word = text.substring(start, at);
            if (word.equals("true") || word.equals("false")) return new Json(Boolean.valueOf(word));
            return new Json(word.equals("null") ? null : Double.valueOf(word));
        }

        private boolean skip(char mark) {
            while (Character.isWhitespace(text.charAt(at))) at++;
            if (text.charAt(at) != mark) return false;
            at++;
            return true;
        }

        private String string() {
            StringBuilder result = new StringBuilder();
            for (char next = text.charAt(at++); next != '"'; next = text.charAt(at++)) {
                if (next == '\\') {
                    char kind = text.charAt(at++);
                    int known = "bfnrt".indexOf(kind);
                    if (kind == 'u') next = (char) Integer.parseInt(text.substring(at, at += 4), 16);
                    else next = known < 0 ? kind : "\b\f\n\r\t".charAt(known);
                }
                result.append(next);
            }
            return result.toString();
        }
    }
}

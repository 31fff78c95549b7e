package solder.text;

import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;

/** Wording for a name that was not found. */
public final class Hints {
    private static final int MOST_LISTED = 80;

    private Hints() {}

    /** "Did you mean ...?" if one is close, and then all that there are. */
    public static String choose(String given, Collection<String> known, String plural) {
        if (known.isEmpty()) {
            return "There are no " + plural + ".";
        }
        return didYouMean(given, known) + "The " + plural + " are: " + list(known) + ".";
    }

    /** A sentence and a space, or nothing if no name is close. */
    public static String didYouMean(String given, Collection<String> known) {
        String wanted = given.toLowerCase(Locale.ROOT);
        String best = null;
        int bestDistance = Math.min(3, wanted.length() / 3 + 1) + 1;
        for (String name : known) {
            if (Math.abs(name.length() - wanted.length()) < bestDistance && name.length() < 200) {
                int distance = distance(wanted, name.toLowerCase(Locale.ROOT));
                if (distance < bestDistance) {
                    bestDistance = distance;
                    best = name;
                }
            }
        }
        if (best == null && wanted.length() >= 3) {
            best = known.stream()
                    .filter(name -> name.startsWith(wanted))
                    .findFirst()
                    .orElse(null);
        }
        return best == null ? "" : "Did you mean " + quote(best) + "? ";
    }

    public static String list(Collection<String> names) {
        String listed = names.stream().limit(MOST_LISTED).map(Hints::plain).collect(Collectors.joining(", "));
        return names.size() > MOST_LISTED ? listed + " and " + (names.size() - MOST_LISTED) + " more" : listed;
    }

    /** Users' text in quotes, cut short and made safe for a terminal. */
    public static String quote(String text) {
        return '"' + plain(text.length() > 200 ? text.substring(0, 200) + "..." : text) + '"';
    }

    /** Without control characters, which a terminal would obey. */
    public static String plain(String text) {
        StringBuilder safe = new StringBuilder(text);
        for (int i = 0; i < safe.length(); i++) {
            if (Character.isISOControl(safe.charAt(i))) {
                safe.setCharAt(i, ' ');
            }
        }
        return safe.toString();
    }

    /** Edits from one word to the other, where swapping neighbours is one edit. */
    private static int distance(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}

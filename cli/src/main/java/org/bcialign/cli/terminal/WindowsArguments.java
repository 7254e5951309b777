package org.bcialign.cli.terminal;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A command's arguments as they were typed on Windows.
 *
 * <p>java.exe reads them in the system's code page, and so changes every letter that the page lacks. The environment
 * keeps all of Unicode, so bcialign.cmd also passes the line there.
 */
public final class WindowsArguments {
    private static final Pattern WORD = Pattern.compile("(?:\\\\[\\\\\"]|\"(?:\\\\[\\\\\"]|[^\"])*+\"?|[^ \t\"])++");
    private static final Pattern QUOTE = Pattern.compile("(\\\\*+)\"");
    private static final Pattern WILDCARD = Pattern.compile("[*?]");

    private WindowsArguments() {}

    /** Those that Java gave, unless they may have been changed. */
    public static String[] recover(String... given) {
        String line = System.getenv("BCIALIGN_ARGUMENTS");
        boolean safe = File.separatorChar != '\\'
                || line == null
                || line.chars().allMatch(letter -> letter < 0x80 && letter != '*' && letter != '?');
        return safe ? given : split(line).toArray(String[]::new);
    }

    /** By the rules of java.exe: wildcards in a file's name are expanded, unless the word has quotes. */
    static List<String> split(String line) {
        List<String> arguments = new ArrayList<>();
        Matcher word = WORD.matcher(line);
        while (word.find()) {
            arguments.addAll(word.group().contains("\"") ? List.of(unquoted(word.group())) : expanded(word.group()));
        }
        return arguments;
    }

    /** Backslashes count half before a quote, and an odd one makes the quote a letter. */
    private static String unquoted(String word) {
        return QUOTE.matcher(word).replaceAll(quote -> {
            int slashes = quote.group(1).length();
            return Matcher.quoteReplacement("\\".repeat(slashes / 2) + "\"".repeat(slashes % 2));
        });
    }

    private static List<String> expanded(String word) {
        String folder = word.substring(0, 1 + Math.max(word.lastIndexOf('\\'), word.lastIndexOf('/')));
        String name = word.substring(folder.length());
        if (!WILDCARD.matcher(name).find()) {
            return List.of(word);
        }
        Pattern pattern = Pattern.compile(
                name.codePoints()
                        .mapToObj(letter ->
                                letter == '*' ? ".*" : letter == '?' ? "." : Pattern.quote(Character.toString(letter)))
                        .collect(Collectors.joining()),
                Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
        List<String> found = Stream.ofNullable(new File(folder + ".").list())
                .flatMap(Arrays::stream)
                .filter(pattern.asMatchPredicate())
                .sorted(String.CASE_INSENSITIVE_ORDER)
                .map(folder::concat)
                .toList();
        return found.isEmpty() ? List.of(word) : found;
    }
}

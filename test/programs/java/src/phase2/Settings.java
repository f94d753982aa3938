package phase2;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The machine's numbers: those of 2017, unless settings.txt has lines such as "quanta 8 20". */
class Settings {
    private static final Map<String, String[]> GIVEN = new HashMap<>();

    static void load() throws IOException {
        Path file = Paths.get("settings.txt");
        if (!Files.exists(file)) {
            return;
        }
        for (String line : Files.readAllLines(file)) {
            String[] words = line.split(" ");
            GIVEN.put(words[0], Arrays.copyOfRange(words, 1, words.length));
        }
    }

    static int[] numbers(String name, int... usual) {
        return GIVEN.containsKey(name) ? Arrays.stream(GIVEN.get(name)).mapToInt(Integer::parseInt).toArray() : usual;
    }

    /** 0 if the setting is given with no value. */
    static int number(String name, int usual) {
        int[] values = numbers(name, usual);
        return values.length == 0 ? 0 : values[0];
    }

    static String policy() {
        return GIVEN.containsKey("policy") ? GIVEN.get("policy")[0] : "nru";
    }
}

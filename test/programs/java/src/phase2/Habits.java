package phase2;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The fair readings and bugs that habits.txt switches on. */
class Habits {
    private static final List<String> FAIR = Arrays.asList(
            "tie-highest-page", "keeps-modified", "io-time-in-total", "frames-used", "length-executed");
    private static final List<String> BUGS = Arrays.asList(
            "crashes-past-the-table", "allotment-rounded-down", "read-sets-modified", "ratios-swapped",
            "no-job-limit", "no-quantum");
    private static final Set<String> ON = new HashSet<>();

    static void load() throws IOException {
        Path file = Paths.get("habits.txt");
        if (!Files.exists(file)) {
            return;
        }
        for (String line : Files.readAllLines(file)) {
            String name = line.trim();
            if (!name.isEmpty() && !FAIR.contains(name) && !BUGS.contains(name)) {
                throw new IllegalArgumentException("habits.txt: unknown habit " + name);
            }
            ON.add(name);
        }
    }

    static boolean has(String name) {
        return ON.contains(name);
    }
}

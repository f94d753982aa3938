// Starter code: it reads the input and writes the standard format. The simulation is yours to write.
//
// Build it and run it on a case with: javac *.java && java Main FOLDER

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

public class Main {
    public static void main(String[] args) throws IOException {
        List<Job> arrivals = readArrivals(Path.of(args.length > 0 ? args[0] : "."));
        try (Output output = new Output()) {
            simulate(arrivals, output);
        }
    }

    static void simulate(List<Job> arrivals, Output output) {
        // TODO: Replace this with the machine of HANDOUT.md. Its numbers are in Settings, such as Settings.FRAMES.
        for (Job job : arrivals) {
            if (job != null) {
                output.job(job, "normal");
            }
        }
    }

    /** The lines of arrivals, in order: a Job for each job, and null for each line "0 0". */
    static List<Job> readArrivals(Path folder) throws IOException {
        List<Job> arrivals = new ArrayList<>();
        for (String line : Files.readAllLines(folder.resolve("arrivals"))) {
            if (line.isBlank()) {
                continue;
            }
            String[] fields = line.trim().split("\\s+");
            int id = Integer.parseInt(fields[0]);
            long size = Long.parseLong(fields[1]);
            arrivals.add(id == 0 && size == 0 ? null : new Job(id, size, readReferences(folder.resolve(fields[2]))));
        }
        return arrivals;
    }

    static List<Job.Reference> readReferences(Path file) throws IOException {
        List<Job.Reference> references = new ArrayList<>();
        for (String line : Files.readAllLines(file)) {
            String word = line.trim();
            if (!word.isEmpty()) {
                references.add(new Job.Reference(word.charAt(0), Integer.parseInt(word.substring(1))));
            }
        }
        return references;
    }
}

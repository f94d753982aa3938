package phase2;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.Iterator;
import java.util.LinkedList;
import java.util.List;

/** Reads the arrivals file and admits jobs as memory allows. */
class Loader {
    private final String folder;
    private final MemManager memory;
    private final Scheduler scheduler;
    private final List<PCB> jobs;
    private final LinkedList<String> arrivals;
    private final List<PCB> jobQueue = new LinkedList<>();
    private boolean firstLoad = true;
    private int bytesAdmitted = 0;

    Loader(String folder, String name, MemManager memory, Scheduler scheduler, List<PCB> jobs) throws IOException {
        this.folder = folder;
        this.memory = memory;
        this.scheduler = scheduler;
        this.jobs = jobs;
        arrivals = new LinkedList<>(readLines(name));
    }

    boolean hasWork() {
        return !arrivals.isEmpty() || !jobQueue.isEmpty();
    }

    void load(boolean readArrivals) throws IOException {
        for (Iterator<PCB> waiting = jobQueue.iterator(); waiting.hasNext() && hasRoom();) {
            if (admit(waiting.next())) {
                waiting.remove();
            }
        }
        while (readArrivals && !arrivals.isEmpty() && hasRoom()) {
            PCB job = parse(arrivals.removeFirst());
            if (job == null) {
                break;
            }
            if (job.pages <= PCB.TABLE_ENTRIES && !admit(job)) {
                jobQueue.add(job);
            }
        }
        firstLoad = false;
    }

    /** The id fills the first four columns, and the file's name the last four. Null for a zero line. */
    private PCB parse(String line) throws IOException {
        int id = Integer.parseInt(line.substring(0, 4).trim());
        if (id == 0) {
            return null;
        }
        int nameColumn = line.length() - 4;
        int size = Integer.parseInt(line.substring(4, nameColumn - 3));
        return new PCB(id, size, readLines(line.substring(nameColumn)));
    }

    private List<String> readLines(String name) throws IOException {
        List<String> lines = Files.readAllLines(Paths.get(folder + name));
        lines.removeIf(String::isEmpty);
        return lines;
    }

    private boolean hasRoom() {
        return !memory.usedUp() && (jobs.size() < Settings.number("maxJobs", 15) || Habits.has("no-job-limit"));
    }

    private boolean admit(PCB job) {
        if (firstLoad && bytesAdmitted + job.size > MemManager.FRAMES * PCB.PAGE_SIZE || !memory.admit(job)) {
            return false;
        }
        bytesAdmitted += job.size;
        jobs.add(job);
        scheduler.add(job);
        return true;
    }
}

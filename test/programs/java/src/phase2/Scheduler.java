package phase2;

import java.util.ArrayList;
import java.util.LinkedList;
import java.util.List;

/** The multilevel feedback queue and the blocked list. */
class Scheduler {
    private static final int[] QUANTA = Settings.numbers("quanta", 10, 16, 24, 40);
    private static final int[] TURNS = Settings.numbers("turns", 3, 5, 6);
    private static final int LAST = QUANTA.length - 1;
    private static final int BOOST_EVERY = Settings.number("boostEvery", 0);

    private final List<LinkedList<PCB>> subqueues = new ArrayList<>();
    private final LinkedList<PCB> blocked = new LinkedList<>();
    private int boosts = 0;
    int clock = 0;

    Scheduler() {
        for (int level = 0; level <= LAST; level++) {
            subqueues.add(new LinkedList<>());
        }
    }

    int quantum(PCB job) {
        return Habits.has("no-quantum") ? Integer.MAX_VALUE : QUANTA[job.level];
    }

    void add(PCB job) {
        move(job, 0);
        subqueues.get(0).add(job);
    }

    boolean anyReady() {
        return firstReady() != null;
    }

    PCB next() {
        return anyReady() ? firstReady().removeFirst() : null;
    }

    void preempt(PCB job) {
        spendTurn(job);
        subqueues.get(job.level).add(job);
    }

    void block(PCB job, int duration, boolean quantumOver) {
        if (job.level == LAST) {
            move(job, 0);
        } else if (quantumOver) {
            spendTurn(job);
        } else {
            move(job, job.level);
        }
        job.wakeTime = clock + duration;
        int place = 0;
        while (place < blocked.size() && blocked.get(place).wakeTime <= job.wakeTime) {
            place++;
        }
        blocked.add(place, job);
    }

    void boostIfDue() {
        if (BOOST_EVERY == 0 || clock / BOOST_EVERY == boosts) {
            return;
        }
        boosts = clock / BOOST_EVERY;
        List<PCB> ready = new ArrayList<>();
        while (anyReady()) {
            ready.add(next());
        }
        ready.forEach(this::add);
        blocked.forEach(job -> move(job, 0));
    }

    void wake() {
        while (!blocked.isEmpty() && blocked.getFirst().wakeTime <= clock) {
            PCB job = blocked.removeFirst();
            subqueues.get(job.level).add(job);
        }
    }

    void idle() {
        if (!blocked.isEmpty()) {
            clock = blocked.getFirst().wakeTime;
        }
    }

    private LinkedList<PCB> firstReady() {
        for (LinkedList<PCB> subqueue : subqueues) {
            if (!subqueue.isEmpty()) {
                return subqueue;
            }
        }
        return null;
    }

    private void spendTurn(PCB job) {
        if (job.level < LAST && --job.turns == 0) {
            move(job, job.level + 1);
        }
    }

    private void move(PCB job, int level) {
        job.level = level;
        job.turns = level < LAST ? TURNS[level] : 0;
    }
}

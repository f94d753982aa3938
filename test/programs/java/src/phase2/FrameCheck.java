package phase2;

/** A scratch main left in the hand-in: it is not the program, and writes neither file. */
public class FrameCheck {
    public static void main(String[] args) {
        MemManager memory = new MemManager();
        System.out.println("first frame " + memory.allocate() + ", " + memory.freeFrames() + " left");
    }
}

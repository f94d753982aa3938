CFLAGS = -std=c99 -Wall -Wextra
OBJECTS = system.o habits.o settings.o loader.o memory.o scheduler.o cpu.o report.o

tracer: $(OBJECTS)
	$(CC) -o $@ $(OBJECTS)

$(OBJECTS): phase2.h

clean:
	rm -f tracer $(OBJECTS)

.PHONY: clean

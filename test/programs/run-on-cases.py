"""Runs the Python student on many inputs from one interpreter, since starting one takes longer than most cases do.

Each argument is an input's folder. The outputs for the nth go into the folder n, and how each run ended is printed.
"""

import os
import resource
import sys

sys.dont_write_bytecode = sys.pycache_prefix is None
PROGRAM = os.path.join(os.path.dirname(os.path.abspath(__file__)), "python")
sys.path.insert(0, PROGRAM)
CPU_SECONDS = 1
MAX_FILE_BYTES = 2**22

import main


def run(folder):
    """The status to exit with."""
    resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS, CPU_SECONDS))
    resource.setrlimit(resource.RLIMIT_FSIZE, (MAX_FILE_BYTES, MAX_FILE_BYTES))
    sys.argv = ["main.py", folder]
    try:
        main.main()
    except SystemExit as stop:
        return int(bool(stop.code))
    except Exception:
        return 1
    return 0


for number, folder in enumerate(sys.argv[1:]):
    os.mkdir(str(number))
    child = os.fork()
    if child == 0:
        os.chdir(str(number))
        os._exit(run(folder))
    status = os.waitpid(child, 0)[1]
    print("hung" if os.WIFSIGNALED(status) else "crashed" if status else "ended", flush=True)

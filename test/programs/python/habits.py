"""The fair readings and bugs that habits.txt switches on. habits.json lists them all."""

import os
import sys


def read_habits():
    if not os.path.exists("habits.txt"):
        return frozenset()
    import json  # Slow to load, and needed only here.

    with open("habits.txt") as file:
        names = frozenset(file.read().split())
    with open(os.path.join(os.path.dirname(os.path.abspath(__file__)), "habits.json")) as file:
        known = json.load(file)
    unknown = names - {habit["name"] for habit in known["fair"] + known["bugs"]}
    if unknown:
        sys.exit("habits.txt: unknown habit " + ", ".join(sorted(unknown)))
    return names


HABITS = read_habits()


def has(name):
    return name in HABITS


def pick(usual, others):
    """The value of the first habit in `others` that is on, or else the usual one."""
    return next((value for name, value in others.items() if name in HABITS), usual)

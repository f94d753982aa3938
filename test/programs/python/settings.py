"""The machine's numbers: those of 2017, unless settings.txt has lines such as `quanta 8 20`."""

import os

SETTINGS = {
    "frames": [128],
    "pageSize": [256],
    "pageTableEntries": [128],
    "allocationDivisor": [4],
    "framesPerJob": [],
    "maxJobs": [15],
    "quanta": [10, 16, 24, 40],
    "turns": [3, 5, 6],
    "instructionTime": [2],
    "ioTime": [12],
    "pageFaultTime": [10],
    "snapshotEvery": [4],
    "boostEvery": [],
    "policy": ["nru"],
}

if os.path.exists("settings.txt"):
    with open("settings.txt") as file:
        for name, *values in map(str.split, file):
            SETTINGS[name] = [int(value) if value.isdigit() else value for value in values]


def setting(name):
    """Its one value, or None if it is not set."""
    return next(iter(SETTINGS[name]), None)

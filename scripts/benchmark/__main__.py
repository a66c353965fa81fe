import argparse
import os
import platform

from benchmark import engines, footprint, over_fix, replay, scaling, sessions

PARTS = {
    "engine": engines.run,
    "scaling": scaling.run,
    "fix": over_fix.run,
    "replay": replay.run,
    "sessions": sessions.run,
    "footprint": footprint.run,
}

parser = argparse.ArgumentParser("scripts/bench", description="Measure fixgw beside its peers.")
parser.add_argument("parts", nargs="*", metavar="PART", help=f"{', '.join(PARTS)}; by default all")
parser.add_argument("--rounds", type=int, default=7, help="turns that each side takes")
options = parser.parse_args()
if unknown := set(options.parts) - set(PARTS):
    parser.error(f"there is no part called {min(unknown)}")
if options.rounds < 1:
    parser.error("--rounds must be 1 or more")

print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores.")
print(f"Each figure is the median of {options.rounds} rounds, with the lowest and the highest.")
for name in options.parts or PARTS:
    PARTS[name](options.rounds)

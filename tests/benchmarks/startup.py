"""Times warm starts, from launch to answer, beside what Python and Qt need for themselves.

    python -m tests.benchmarks.startup [--runs N]

The window rows need a screen, or QT_QPA_PLATFORM=offscreen.
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time

QT = """
import os
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QMainWindow

app = QApplication(["vrsp"])
"""
UNTIL_PAINTED = """
watch = QTimer(interval=2)
watch.timeout.connect(lambda: any(w.isExposed() for w in app.topLevelWindows()) and os._exit(0))
watch.start()
"""
UNTIL_READY = """
app.exec = lambda: (app.processEvents(), os._exit(0))
"""
EMPTY_WINDOW = "window = QMainWindow(); window.show(); app.exec()"
VRSP = "from vrsp_desktop.cli import main; exit(main([]))"
STARTS = {
    "Python alone": ["-c", "pass"],
    "`vrsp --help`": ["-m", "vrsp_desktop", "--help"],
    "`vrsp solve --help`": ["-m", "vrsp_desktop", "solve", "--help"],
    "An empty Qt window": ["-c", QT + UNTIL_PAINTED + EMPTY_WINDOW],
    "`vrsp`, on screen": ["-c", QT + UNTIL_PAINTED + VRSP],
    "`vrsp`, ready for input": ["-c", QT + UNTIL_READY + VRSP],
}


def seconds_of(words, environment):
    began = time.perf_counter()
    subprocess.run([sys.executable, *words], check=True, stdout=subprocess.DEVNULL, env=environment)
    return time.perf_counter() - began


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--runs", type=int, default=7)
    runs = parser.parse_args().runs
    print("| Start | Median, s | Slowest, s |\n|---|---:|---:|")
    with tempfile.TemporaryDirectory() as home:
        # A warm start has its bytecode, as pip leaves it, even where Python is told to write none.
        environment = os.environ | {
            "VRSP_HOME": home,
            "PYTHONDONTWRITEBYTECODE": "",
            "PYTHONPYCACHEPREFIX": home,
        }
        for name, words in STARTS.items():
            _cold, *warm = (seconds_of(words, environment) for _ in range(1 + runs))
            print(f"| {name} | {statistics.median(warm):.2f} | {max(warm):.2f} |", flush=True)


if __name__ == "__main__":
    main()

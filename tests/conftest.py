import os
import sys
import threading

import pytest
from hypothesis import HealthCheck, settings

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
# Tests read English messages and numbers, whatever language this computer speaks.
os.environ |= {"LANGUAGE": "en", "LC_ALL": "C.UTF-8"}

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption(
        "--fail-on-skip",
        action="store_true",
        help="fail a test that skips for want of anything but a newer Python",
    )


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    return _failed_if_skipped((yield), item.config)


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report(collector):
    return _failed_if_skipped((yield), collector.config)


def _failed_if_skipped(report, config):
    if report.skipped and config.getoption("--fail-on-skip"):
        expected = sys.version_info < (3, 12) and "needs Python 3.12" in str(report.longrepr)
        if not expected:
            report.outcome, report.longrepr = "failed", f"Unexpected skip: {report.longrepr}"
    return report


@pytest.fixture(scope="session")
def kernels():
    """The optimiser, compiled."""
    from vrsp_desktop.solver.warmup import wait_for_kernels

    wait_for_kernels(threading.Event())

"""What every test run shares: seeded property tests, and a plain word on what was skipped."""

import os

import pytest
from hypothesis import settings

from book import collect_seldom

collect_seldom()
os.environ.setdefault("MPLBACKEND", "Agg")

settings.register_profile("filtlib", derandomize=True, deadline=None, database=None)
settings.load_profile("filtlib")


def skipped(config):
    reporter = config.pluginmanager.get_plugin("terminalreporter")
    return reporter.stats.get("skipped", []) if reporter else []


def pytest_sessionfinish(session):
    if os.environ.get("FILTLIB_NO_SKIPS") and skipped(session.config) and not session.exitstatus:
        session.exitstatus = pytest.ExitCode.TESTS_FAILED


def pytest_terminal_summary(terminalreporter, config):
    reasons = [report.longrepr[2].removeprefix("Skipped: ") for report in skipped(config)]
    if reasons:
        terminalreporter.section("NOT TESTED", yellow=True)
        for reason in sorted(set(reasons)):
            terminalreporter.line(f"{reasons.count(reason)} skipped: {reason}")
        if os.environ.get("FILTLIB_NO_SKIPS"):
            terminalreporter.line("FILTLIB_NO_SKIPS is set, so this run fails.", red=True)

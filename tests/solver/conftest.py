import logging

import pytest


@pytest.fixture(autouse=True)
def no_logged_errors(caplog):
    """Where the evaluator and the model disagree, a user gets a line in the log. A test fails."""
    yield
    assert not [r.message for r in caplog.get_records("call") if r.levelno >= logging.ERROR]


@pytest.fixture(scope="module")
def checking(kernels):
    """The optimiser, compiled, and checking every move that it makes."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("VRSP_CHECK_SEARCH", "1")
        yield

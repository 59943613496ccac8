import pytest

from turbteach.homework import _keys


@pytest.fixture(autouse=True)
def unhurried(monkeypatch):
    """What the self-check finds must not depend on how busy the machine is."""
    monkeypatch.setattr(_keys, "REPLY_SECONDS", 300)

"""Every name, argument, flag and key of each earlier version is still offered, with the same default."""

import json
from pathlib import Path

import pytest

from tests.released.surface import surface

RELEASED = {path.stem: json.loads(path.read_bytes()) for path in Path(__file__).parent.glob("surface_*.json")}


@pytest.fixture(scope="module")
def offered():
    return surface()


def lost(released, now, path=()):
    """The paths to whatever `released` has and `now` lacks or has changed."""
    if isinstance(released, dict) and isinstance(now, dict):
        return [
            gone
            for key, value in released.items()
            for gone in lost(value, now.get(key, "missing"), (*path, key))
        ]
    if isinstance(released, list) and isinstance(now, list) and path[0] != "keys":
        return [(*path, item) for item in released if item not in now]
    may_gain_a_place = path[-1] == "place" and released is None
    may_gain_a_default = path[-1] == "default" and released == "required"
    return [] if released == now or may_gain_a_place or may_gain_a_default else [(*path, released, now)]


@pytest.mark.parametrize("version", sorted(RELEASED))
def test_nothing_is_lost(version, offered):
    assert lost(RELEASED[version], offered) == []


@pytest.mark.parametrize("version", sorted(RELEASED))
def test_no_new_argument_is_required(version, offered):
    for name, released in RELEASED[version]["functions"].items():
        added = {key: value for key, value in offered["functions"][name].items() if key not in released}
        assert [key for key, value in added.items() if value["default"] == "required"] == [], name

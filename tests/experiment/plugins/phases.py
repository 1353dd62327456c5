"""Plugins that are slow in one phase each. All are run on complete graphs."""

import time

import girthbench as gb
from girthbench.isolation import protocol

protocol._UNTIMED_EXTRA_SECONDS = 2  # so that the test need not wait for ten


def hang(*_):
    time.sleep(600)


@gb.family
def endless_family(n):
    hang()


@gb.algorithm(prepare=lambda graph: time.sleep(0.7))
def slow_prepare(_):
    return [0, 1, 2]


@gb.algorithm(prepare=hang)
def endless_prepare(_):
    return [0, 1, 2]


@gb.algorithm(prepare=lambda graph: graph)
def endless_search(_):
    hang()


@gb.algorithm(witness=hang)
def endless_witness(_):
    return [0, 1, 2]

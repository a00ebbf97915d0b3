"""The cores and memory that this process may use, which in a container are fewer than the machine has."""

import math
import os
from pathlib import Path

import psutil

_CONTROL_GROUPS = Path("/sys/fs/cgroup")


def usable_cores() -> int:
    """The cores that the process may run on, or its container's quota if that is less."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    # The first name is that of version 2 of control groups, and the others are version 1's.
    match _limits("cpu.max") or _limits("cpu/cpu.cfs_quota_us") + _limits("cpu/cpu.cfs_period_us"):
        case [quota, period]:
            return max(1, min(cores, math.ceil(quota / period)))
    return cores


def usable_memory() -> int:
    """The bytes that are free on the machine, or left under its container's limit if that is less."""
    held = psutil.Process().memory_info().rss
    limits = _limits("memory.max") + _limits("memory/memory.limit_in_bytes")
    return max(0, min([psutil.virtual_memory().available, *(limit - held for limit in limits)]))


def _limits(name: str) -> list[int]:
    """The numbers in a control group's file. There are none where it is missing, or says `max` or -1."""
    try:
        fields = (_CONTROL_GROUPS / name).read_text().split()
    except OSError:
        return []
    return [int(field) for field in fields] if all(map(str.isdigit, fields)) else []

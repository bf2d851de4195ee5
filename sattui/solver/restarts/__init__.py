"""Restart policies say how many conflicts may pass between two restarts.

To add a policy, write a file like geometric.py, and add it to RESTART_POLICIES.
"""

from sattui.solver.restarts.base import RestartPolicy
from sattui.solver.restarts.geometric import Geometric
from sattui.solver.restarts.luby import Luby

RESTART_POLICIES: dict[str, RestartPolicy] = {"luby": Luby(), "geometric": Geometric()}

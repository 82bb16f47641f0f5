"""The Inventory with which `put-away`, `retrieve` and a Warehouse all start."""

from sixway.inventory.arrival import Policy
from sixway.inventory.inventory import Inventory
from sixway.reading.inputs.loader import Inputs
from sixway.reading.inputs.options import ReadOptions


def inventory_of(
    tables: Inputs, options: ReadOptions, policy: Policy, seed: int, *, mixed_lanes: bool
) -> Inventory:
    """The rack with its stock and its history, before any move."""
    inventory = Inventory(
        tables.rack,
        tables.stock,
        policy,
        seed,
        tables.history,
        mixed_lanes=mixed_lanes,
        by_expiry=options.by_expiry,
    )
    inventory.store.today = options.day
    return inventory

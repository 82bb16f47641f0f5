"""The Python interface: orders and a rack in, each policy's measures out."""

import logging
from collections.abc import Iterable, Sequence
from pathlib import Path

from pydantic import NonNegativeFloat, PositiveFloat

from sixway.base.errors import InputError
from sixway.base.files.destination import Output, check_destination
from sixway.base.process import collecting_seldom
from sixway.base.progress import progress_bar
from sixway.base.validation import Fleet, OneOrList, Seed, Settings
from sixway.fleet.dispatch import Dispatch
from sixway.fleet.zones import NoRoomForTraffic, zones_of
from sixway.model.rack import Rack
from sixway.model.weights import EQUAL_WEIGHTS, AskedWeights
from sixway.reading.inputs.arguments import File, Table, paths, several
from sixway.reading.inputs.options import ReadOptions
from sixway.reading.inputs.rack import needed
from sixway.warehouse.daily.policies import Planning, Policies, named_policies
from sixway.warehouse.simulation.booking import book
from sixway.warehouse.simulation.inputs import read_workload
from sixway.warehouse.simulation.outcome import Simulation
from sixway.warehouse.simulation.outputs import file_names, write_simulation
from sixway.warehouse.simulation.replay import Replay
from sixway.warehouse.simulation.sizing import try_fleets

__all__ = ["Simulation", "simulate"]

notes = logging.getLogger("sixway")


class _Request(Settings):
    shuttles: OneOrList[Fleet]
    rate: PositiveFloat | None
    dispatch: Dispatch
    warm_up: NonNegativeFloat
    weights: AskedWeights
    seed: Seed

    @property
    def sizes(self) -> list[int]:
        """The fleets, the smallest first."""
        return sorted(set(self.shuttles)) if isinstance(self.shuttles, tuple) else [self.shuttles]

    @property
    def sizing(self) -> bool:
        """Whether the throughput is asked for, which takes a second run of each fleet."""
        return isinstance(self.shuttles, tuple) or self.rate is not None


@collecting_seldom()  # each collection would visit all the moves that have been booked
def simulate(
    orders: Table,
    rack: Rack | File | None = None,
    *,
    stock: Table | Sequence[Table] = (),
    opening: Table | None = None,
    items: Table | None = None,
    policies: Policies | None = None,
    mixed_lanes: bool = False,
    shuttles: int | Sequence[int] = 8,
    rate: float | None = None,
    dispatch: str = "oldest",
    traffic: bool | None = None,
    warm_up: float = 0.0,
    weights: Sequence[float] = EQUAL_WEIGHTS,
    reserve: bool = True,
    seed: int = 1,
    options: ReadOptions = ReadOptions(),
    out: File | None = None,
    report: bool = True,
    tracks: bool = False,
    progress: bool = False,
) -> Simulation:
    """Replay `orders` under each storage policy, and time the moves of shuttles and lifts.

    Args:
        orders: A file or a DataFrame with time, direction, id, and optionally quantity and lot.
        rack: A Rack, a rack file, or "paper" for the paper's rack.
        stock: What the rack holds at the start, with slots: one table or several.
        opening: In place of `stock`, a table of id and quantity, which `seed` puts in random lanes.
        items: An item master that gives the weights.
        policies: Any of "certified", "abc", "nearest", "random" and "forecast", or functions that
            choose one of an Arrival's `choices`. A mapping gives them names. By default all
            of Sixway's but "certified" are run.
        mixed_lanes: Whether a unit may stand in front of other articles once empty lanes are
            scarce. That rules out "certified".
        shuttles: The size of the fleet, or a list of sizes. A list adds each fleet's throughput.
        rate: The moves an hour that the warehouse must sustain. It adds the throughput too, and
            `shuttles_needed` then names the smallest of the fleets that reaches it.
        dispatch: "oldest" serves the oldest job first, by its slot's own lift. "quickest" chooses
            the job, the shuttle and the lift that will be done soonest.
        traffic: Whether a cell holds one shuttle at a time. With False, shuttles pass through each
            other. By default it is on. If the rack has no room for it, the default runs without,
            says so and names no fleet, whereas True is refused.
        warm_up: The days at the start that the measures leave out.
        weights: How much f1 to f4 count for "certified".
        reserve: Whether "certified" keeps good lanes for goods that are still to come.
        seed: The source of every random choice.
        options: What settles an ambiguous file.
        out: A folder to write the measures and the logs to.
        report: Whether those include report.html.
        tracks: Whether they include each shuttle's stays in the cells. That needs traffic.
        progress: Whether to draw progress bars on standard error.

    Returns:
        The measures of each policy, and the log of its moves.

    Raises:
        InputError: A table or a setting cannot be used.

    Example:
        >>> files = "examples/orders.csv", "examples/rack.yaml"
        >>> run = sixway.simulate(*files, items="examples/items.csv", policies="nearest")
        >>> run.measures[["policy", "unserved"]]
            policy  unserved
        0  nearest         0
    """
    if isinstance(shuttles, Iterable) and not isinstance(shuttles, str):
        shuttles = list(shuttles)
    given = {"shuttles": shuttles, "warm_up": warm_up, "weights": weights, "seed": seed}
    request = _Request.parse(given | {"rate": rate, "dispatch": dispatch}, "invalid setting")
    if not request.sizes:
        raise InputError("invalid setting: shuttles: the list needs at least one size")
    if tracks and traffic is False:
        raise InputError("shuttles have tracks only where they take up room: drop --no-traffic")
    planning = Planning(request.weights, reserve)
    if policies is None and planning != Planning():
        notes.warning("Only certified uses the weights and the reserve: add --policy certified.")
    named = named_policies(policies, planning, mixed_lanes=mixed_lanes)
    held = several(stock)
    if out is not None:
        inputs = paths(orders, rack, opening, items, *held)
        check_destination(Path(out), Output.SIMULATION, file_names(named), inputs)

    workload = read_workload(
        orders,
        needed(rack),
        stock=held,
        opening=opening,
        items=items,
        mixed_lanes=mixed_lanes,
        seed=request.seed,
        sizing=request.sizing,
        options=options,
    )
    if request.warm_up > workload.days:
        raise InputError(
            f"a warm-up of {warm_up:g} days leaves nothing to measure: "
            f"the orders span {workload.days:.3g} days"
        )
    replays, fleets, sizes = {}, {}, request.sizes
    obstacle = _check_fleets(workload.rack, sizes, True if tracks else traffic)
    traffic = not obstacle if traffic is None else traffic
    since = workload.after(request.warm_up)
    for name, policy in named.items():
        with progress_bar(f"{name}: choosing slots", shown=progress) as advance:
            booking = book(workload, policy, request.seed, advance)
        with progress_bar(f"{name}: running the fleet", shown=progress) as advance:
            replays[name] = Replay.of(
                booking, workload.rack, sizes[-1], advance, request.dispatch, traffic
            )
        if request.sizing:
            with progress_bar(f"{name}: sizing the fleet", shown=progress) as advance:
                fleets[name] = list(try_fleets(booking, replays[name], sizes, since, advance))
    simulation = Simulation(
        workload,
        replays,
        sizes[-1],
        request.warm_up,
        planning,
        request.seed,
        fleets,
        request.rate,
        obstacle,
    )
    if out is not None:
        write_simulation(simulation, Path(out), report=report, tracks=tracks)
    return simulation


def _check_fleets(rack: Rack, sizes: Sequence[int], traffic: bool | None) -> str:
    """Refuse a fleet that does not suit the rack. Return what rules out the default traffic."""
    try:
        for size in sizes:
            zones_of(rack, size, traffic=traffic is None or traffic)
    except NoRoomForTraffic as obstacle:
        if traffic:
            raise
        _check_fleets(rack, sizes, traffic=False)
        return obstacle.cause
    return ""

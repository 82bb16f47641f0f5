"""Settings as changes to other settings."""

from typing import Any

from sixway.model.rack import DRAWN_KEYS


def overridden(base: Any, overrides: Any) -> Any:
    """Mappings merge key by key. But `objectives` come as a whole, and a map replaces a floor."""
    if not (isinstance(base, dict) and isinstance(overrides, dict)):
        return overrides
    replaced = ["objectives"] * ("objectives" in overrides) + [*DRAWN_KEYS] * bool(
        overrides.get("map")
    )
    base = {key: own for key, own in base.items() if key not in replaced}
    return base | {key: overridden(base.get(key), value) for key, value in overrides.items()}


def changes(base: Any, other: Any) -> Any:
    """The overrides that turn `base` into `other`, which has all of its keys."""
    if not (isinstance(base, dict) and isinstance(other, dict)):
        return other
    return {key: changes(base.get(key), own) for key, own in other.items() if own != base.get(key)}

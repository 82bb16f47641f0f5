"""The base of every validated set of settings."""

import difflib
from collections.abc import Iterator, Mapping
from typing import Annotated, Any, Self, TypeVar

from pydantic import (
    BaseModel,
    ConfigDict,
    Discriminator,
    Field,
    Tag,
    ValidationError,
    ValidationInfo,
    field_validator,
    model_validator,
)

from sixway.base.errors import InputError

SEEDS = 2**32
Seed = Annotated[int, Field(ge=0, le=SEEDS - 1)]
Fleet = Annotated[int, Field(ge=1, le=1000)]

T = TypeVar("T")
_ONE, _LIST = "one value", "a list"
OneOrList = Annotated[
    Annotated[T, Tag(_ONE)] | Annotated[tuple[T, ...], Tag(_LIST)],
    Discriminator(lambda given: _LIST if isinstance(given, list | tuple) else _ONE),
]
"""One value or a list of them. A fault is reported only for the form that was given."""


class Settings(BaseModel):
    """Immutable settings that refuse unknown keys and numbers that are not finite."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    @classmethod
    def parse(cls, data: object, source: str) -> Self:
        """Validate `data`, or raise an InputError that names `source` and each faulty key."""
        try:
            return cls.model_validate(data)
        except ValidationError as error:
            faults = []
            for fault in error.errors():
                keys = (key for key in fault["loc"] if key not in (_ONE, _LIST))
                parts = (f", entry {k + 1}" if isinstance(k, int) else f".{k}" for k in keys)
                place = "".join(parts).removeprefix(".")
                cause = fault["msg"].removeprefix("Value error, ")
                cause = cause.replace("valid tuple", "list").replace("Tuple", "List")
                if fault["type"] not in ("value_error", "missing"):
                    cause = f"{cause[0].lower()}{cause[1:]}, not {fault['input']!r:.60}"
                faults.append(f"{place}: {cause}" if place else cause)
            raise InputError(f"{source}: {'; '.join(faults[:5])}") from None

    def changed(self, changes: Mapping[str, Any], source: str) -> Self:
        """These settings with other values for some keys, which are validated as by `parse`."""
        return self.parse(self.model_dump() | dict(changes), source)

    def __repr_args__(self) -> Iterator[tuple[str | None, Any]]:
        """Only what differs from the defaults."""
        for key, field in type(self).model_fields.items():
            if getattr(self, key) != field.get_default(call_default_factory=True):
                yield key, getattr(self, key)

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, data: Any) -> Any:
        known = list(cls.model_fields)
        for key in data if isinstance(data, dict) else ():
            if key not in known:
                near = difflib.get_close_matches(str(key), known, n=1)
                hint = f"did you mean {near[0]!r}?" if near else f"the keys are {', '.join(known)}"
                raise ValueError(f"unknown key {key!r} ({hint})")
        return data

    @field_validator("*", mode="before")
    @classmethod
    def _refuse_booleans_as_numbers(cls, value: Any, info: ValidationInfo) -> Any:
        # YAML reads `yes` and `no` as booleans, which pydantic would take for 1 and 0.
        items = value if isinstance(value, list | tuple) else [value]
        is_switch = cls.model_fields[str(info.field_name)].annotation is bool
        if not is_switch and any(isinstance(item, bool) for item in items):
            raise ValueError("true or false makes no sense here")
        return value

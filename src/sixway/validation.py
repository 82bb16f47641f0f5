"""The base of every validated set of settings."""

import difflib
from collections.abc import Iterator
from typing import Annotated, Any, Self

from pydantic import (
    BaseModel,
    ConfigDict,
    Field,
    ValidationError,
    ValidationInfo,
    field_validator,
    model_validator,
)

from sixway.errors import InputError

Seed = Annotated[int, Field(ge=0, lt=2**32)]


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
                parts = (
                    f", entry {p + 1}" if isinstance(p, int) else f".{p}" for p in fault["loc"]
                )
                place = "".join(parts).removeprefix(".")
                cause = fault["msg"].removeprefix("Value error, ")
                cause = cause.replace("valid tuple", "list").replace("Tuple", "List")
                if fault["type"] not in ("value_error", "missing"):
                    cause = f"{cause[0].lower()}{cause[1:]}, not {fault['input']!r:.60}"
                faults.append(f"{place}: {cause}" if place else cause)
            raise InputError(f"{source}: {'; '.join(faults[:5])}") from None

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

"""What the templates of the study's reports have in common."""

import jinja2

from sixway.research.analysis import statistics, wording


def markdown_environment(package: str, folder: str) -> jinja2.Environment:
    """A Jinja environment with the reports' filters, for the templates in a package's folder."""
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(package, folder),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters |= {
        "number": wording.number,
        "percent": wording.percent,
        "p_value": wording.p_value,
        "short": wording.short,
        "listed": wording.listed,
        "label": lambda algorithm: wording.as_text(wording.label(algorithm)),
        "code": "`{}`".format,
        "interval": lambda sample, digits=2: wording.plus_minus(
            sample.mean(), statistics.margin(sample), digits
        ),
    }
    environment.globals["ALPHA"] = statistics.ALPHA
    return environment

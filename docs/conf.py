"""Sphinx builds the manual from the repository's own Markdown, so that links work in both."""

from sphinx.application import Sphinx
from sphinx.ext.napoleon import GoogleDocstring

from sixway import __version__

project = "Sixway"
release = __version__
copyright = "The Sixway developers"

extensions = ["myst_nb", "sphinx.ext.autodoc", "sphinx_external_toc"]
external_toc_path = "docs/contents.yaml"
include_patterns = ["*.md", "docs/**", "config/README.md", "reports/*.md"]
exclude_patterns = ["**/.ipynb_checkpoints"]

myst_enable_extensions = ["html_image"]
myst_heading_anchors = 3
nb_execution_mode = "force"
nb_execution_raise_on_error = True
nb_execution_timeout = 300
nb_output_stderr = "remove"

default_role = "code"
autodoc_member_order = "bysource"
autodoc_typehints = "none"

html_theme = "furo"
html_title = f"Sixway {release}"
html_copy_source = False
html_static_path = ["static"]
html_css_files = ["notebooks.css"]


def setup(app: Sphinx) -> None:
    """Read `Args:` everywhere but in attributes. There, napoleon takes any colon for a type's."""

    def convert(
        _app: Sphinx, what: str, _name: str, _obj: object, _: object, lines: list[str]
    ) -> None:
        if what in ("function", "method", "class", "exception"):
            lines[:] = GoogleDocstring(lines).lines()

    app.connect("autodoc-process-docstring", convert)

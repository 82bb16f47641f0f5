import ast
from pathlib import Path

import sixway

PACKAGE = Path(sixway.__file__).parent
TOP_DOWN = [
    "plots __main__ __init__",
    "study",
    "cli",
    "api",
    "files",
    "report algorithms",
    "result search",
    "evolution certified",
    "model",
    "jit settings progress",
    "arrays errors",
]
DEPTH = {name: depth for depth, row in enumerate(TOP_DOWN) for name in row.split()}


def test_imports_run_one_way():
    upwards = []
    for path in PACKAGE.rglob("*.py"):
        own = path.relative_to(PACKAGE).parts[0].removesuffix(".py")
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.module.startswith("sixway."):
                other = node.module.split(".")[1]
                if other != own and DEPTH[other] <= DEPTH[own]:
                    upwards.append(f"{path.name} imports {node.module}")
    assert upwards == []

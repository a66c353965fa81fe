"""The project's metadata, with the prebuilt QuickFIX in place of the official one."""

import re
import tomllib
from pathlib import Path
from typing import Any

from hatchling.metadata.plugin.interface import MetadataHookInterface


class Prebuilt(MetadataHookInterface):
    def update(self, metadata: dict[str, Any]) -> None:
        root = Path(self.root).parent
        project = tomllib.loads((root / "pyproject.toml").read_text("utf-8"))["project"]
        pin = re.findall(r"(?m)^quickfix\S+", (root / "scripts/quickfix-tls.txt").read_text())
        others = [line for line in project["dependencies"] if not line.startswith("quickfix")]
        metadata.update({key: project[key] for key in metadata["dynamic"]})
        metadata["dependencies"] = pin + others

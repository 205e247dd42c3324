"""The kinds of study, in the order in which a guidance's studies are listed."""

from collections.abc import Mapping
from typing import Any

from beanalysis.kinds import adhesion, clinical, dissolution, irritation, pk
from beanalysis.kinds.common.kind import Kind

# The one place where a kind's own types are set aside. A study is only ever given to the kind that it names.
_KINDS: tuple[Kind[Any, Any, Any], ...] = (clinical.KIND, pk.KIND, adhesion.KIND, irritation.KIND, dissolution.KIND)
KINDS: Mapping[str, Kind[Any, Any, Any]] = {kind.name: kind for kind in _KINDS}

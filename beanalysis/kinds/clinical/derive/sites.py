"""The sites of analysis: each site alone, or in a pool. Pooling looks at no arm and no outcome."""

from collections.abc import Iterable, Mapping

import pandas as pd

Pools = Mapping[str, tuple[str, ...]]


def pool_sites(sites: pd.Series, named: Pools, below: int | None = None) -> pd.Series:
    """SITEGR1, from the site of each randomized subject: the site itself, or its pool."""
    pools = named if below is None else merge_small(sites, named.values(), below)
    pool_of = {site: name for name, pool in pools.items() for site in pool}
    return sites.map(lambda site: pool_of.get(site) or site).astype(object)


def merge_small(sites: pd.Series, planned: Iterable[tuple[str, ...]], below: int) -> Pools:
    """While the smallest site has under `below` subjects, it is merged with the next smallest.

    A pool counts as one site, under its first site's identifier. Of two that are equally small, the first is taken.
    """
    subjects = sites.value_counts().to_dict()
    pools = [tuple(sorted(pool)) for pool in planned if pool]
    pools += [(site,) for site in set(sites).difference(*pools)]

    def size(pool: tuple[str, ...]) -> int:
        return sum(subjects[site] for site in pool)

    while len(pools) > 1:
        smallest, next_smallest, *others = sorted(pools, key=lambda pool: (size(pool), pool[0]))
        if size(smallest) >= below:
            break
        pools = [tuple(sorted(smallest + next_smallest)), *others]
    return {pool[0]: pool for pool in pools}


def sites_of(adsl: pd.DataFrame) -> dict[str, list[str]]:
    """The sites in each site of analysis, in order."""
    return {str(group): sorted(set(sites)) for group, sites in adsl.groupby("SITEGR1").SITEID}

"""Installs the pinned Quarto, from conda-forge's build, into the user's cache."""

import asyncio
import hashlib
import os
import shutil
from collections.abc import Callable
from pathlib import Path

from filelock import FileLock
from platformdirs import user_cache_path

from beanalysis.core.errors import ToolError

# Name, version, build, subdirectory and SHA-256.
PACKAGES = [
    line.split()
    for line in """\
quarto 1.9.38 h920450f_0 linux-64 d94e426980932a2dfbcf4a43c48d600d473c355a7b11477911c3b13ad24e4b5d
typst 0.14.2 h4c46f8d_0 linux-64 2051dee6a67d43a0ff0fd2ff9dacd8ef533e89d0b30feedf87613fc84b00c247
pandoc 3.8.3 ha770c72_0 linux-64 87ec986d1e0d16d9d2aa149653abeb73d1ac4bd9e6d7dc13ba33ec00134c8a7a
deno-dom 0.1.41 h4768de7_0 linux-64 2726829e1a6117dc9555a2088a4ebaa05035218b8791106f036ba73f15b1b13e
deno 2.4.5 h6046fbb_0 linux-64 3638c08b977b694b1f459da6ad2ba61e956f367e69e9893633b0270e068cb73e
dart-sass 1.100.0 hfc2019e_0 linux-64 43146af49e6911c7bc57eedfdb945cb3ecbaa73e9565e84099229345edebe0c5
esbuild 0.28.0 hfc2019e_1 linux-64 e06f972eee640fe5ece7931e97bf9d317589fa9798ad19fa5c8761a7e393ace7
libgcc 16.2.0 ha9f2e26_7 linux-64 e031634c3a928f9594eba868bc46ef5230d6571a364a0c63215b06c4563bfcea
openssl 3.6.5 h781a0a9_0 linux-64 9c1533f1cf784f0e250919c0c9762d0b0e6bc727a79290ffb7cea1ceca1d038c
_openmp_mutex 4.5 20_gnu linux-64 1dd3fffd892081df9726d7eb7e0dea6198962ba775bd88842135a4ddb4deb3c9
libgomp 16.2.0 he0feb66_7 linux-64 92a0bb350c7be6a4eedcb4e111c60aefd176018e6b1c009a6e025dbe9bbcd758
ca-certificates 2026.10.18 hbd8a1cb_0 noarch d65aa0c8990f34e1e86e6b505c8a149fea6cfbfcccef087a77c0bcb0b4fbe159
""".splitlines()
]
VERSIONS = {name: version for name, version, *_ in PACKAGES}


def ensure_installed(say: Callable[[str], None]) -> Path:
    """The installation's folder. It counts only once its marker exists, so an interrupted one is done again."""
    cache = Path(os.environ.get("BEANALYSIS_CACHE") or user_cache_path("beanalysis")).absolute()
    prefix = cache / f"quarto-{VERSIONS['quarto']}-{hashlib.sha256(repr(PACKAGES).encode()).hexdigest()[:8]}"
    marker = prefix / ".complete"
    if marker.exists():
        return prefix
    say(f"Installing Quarto {VERSIONS['quarto']} into {prefix} (once; 116 MB to download, 500 MB on disk)")
    try:
        cache.mkdir(parents=True, exist_ok=True)
        with FileLock(f"{prefix}.lock"):
            if not marker.exists():
                shutil.rmtree(prefix, ignore_errors=True)
                _download(prefix)
                marker.touch()
    except Exception as error:  # rattler's exceptions share no base class
        raise ToolError(
            f"Quarto could not be installed: {error}\n"
            "Check the network and the disk, or install Quarto yourself and set BEANALYSIS_QUARTO to its program."
        ) from None
    return prefix


def _download(prefix: Path) -> None:
    import rattler

    channel, records = rattler.Channel("conda-forge").base_url, []
    for name, version, build, subdir, digest in PACKAGES:
        package = rattler.PackageRecord(
            name, version, rattler.BuildString(build), 0, subdir, sha256=bytes.fromhex(digest)
        )
        file = f"{name}-{version}-{build}.conda"
        records.append(rattler.RepoDataRecord(package, file, f"{channel}{subdir}/{file}", channel))
    downloads = prefix / ".downloads"
    asyncio.run(rattler.install(records, prefix, downloads, execute_link_scripts=False, show_progress=False))
    shutil.rmtree(downloads)

"""Replacing a run's folder without losing anything.

A run is written to a staging folder first, then swapped in. The old manifest says which files are a run's own: those
are replaced or removed, and no other file is touched. One that was edited since is first copied aside.
"""

import contextlib
import itertools
import json
import os
import shutil
import tempfile
from collections.abc import Iterable
from pathlib import Path

from acl.core.faults import Fault, InputError
from acl.report.artifacts import GENERATOR, MANIFEST, sha256


def replace_run(out: Path, files: Iterable[tuple[str, bytes]]) -> list[Path]:
    """Make `files`, which end with the manifest, the run in `out`. Gives the copies that were made of edited files."""
    if os.path.isfile(out):  # noqa: PTH113 (unlike Path.is_file, it never raises)
        raise InputError(Fault("This is a file. Name a folder with --out.", path=out))
    try:
        out.mkdir(parents=True, exist_ok=True)
        staging = Path(tempfile.mkdtemp(prefix=".staging-", dir=out))
        try:
            names = []
            for name, content in files:
                _make_room(staging / "new" / name).write_bytes(content)
                names.append(name)
            return _swap(out, staging, names)
        finally:
            shutil.rmtree(staging / "new", ignore_errors=True)
            _remove_empty_folders(staging)  # any old file that could not be put back stays here
    except OSError as error:
        text = (
            f"The report cannot be written ({error.strerror or error}), so any earlier one is left as it was. "
            "Close its "
            "files in other programs, check the disk, or choose another folder with --out."
        )
        raise InputError(Fault(text, path=out)) from None


def _swap(out: Path, staging: Path, names: list[str]) -> list[Path]:
    old = _files_of_last_run(out)
    known = {name.casefold() for name in old}
    if foreign := [name for name in names if name.casefold() not in known and (out / name).exists()]:
        text = (
            "The file was not written by acl, or its run's manifest.json is gone. Move it, or choose another "
            "folder with --out."
        )
        raise InputError(Fault(text, path=out / foreign[0]))
    copies = [_copy_aside(out, name) for name, digest in old.items() if _is_edited(out / name, digest)]
    moves = [(out / name, staging / "old" / name) for name in old if (out / name).is_file()]
    moves += [(staging / "new" / name, out / name) for name in names]
    done = []
    try:
        for source, target in moves:
            source.replace(_make_room(target))
            done.append((source, target))
    except BaseException:
        for source, target in reversed(done):
            target.replace(source)
        raise
    shutil.rmtree(staging / "old", ignore_errors=True)
    for folder in {(out / name).parent for name in old} - {out}:
        with contextlib.suppress(OSError):  # it still has files
            folder.rmdir()
    return copies


def _files_of_last_run(out: Path) -> dict[str, str | None]:
    """Each file with its hash. The manifest comes first, so that it never stands beside another run's files."""
    try:
        manifest = json.loads((out / MANIFEST).read_bytes())
        if manifest["generator"] != GENERATOR:
            return {}
        root, hashes = out.resolve(), dict(manifest["files"])
        return {MANIFEST: None} | {name: hashes[name] for name in hashes if (out / name).resolve().is_relative_to(root)}
    except (FileNotFoundError, ValueError, KeyError, TypeError):
        return {}


def _is_edited(path: Path, digest: str | None) -> bool:
    return digest is not None and path.is_file() and sha256(path.read_bytes()) != digest


def _copy_aside(out: Path, name: str) -> Path:
    copy = next(path for number in itertools.count(1) if not (path := out / f"edited-{number}" / name).exists())
    return Path(shutil.copy2(out / name, _make_room(copy)))


def _make_room(path: Path) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    return path


def _remove_empty_folders(root: Path) -> None:
    for folder in sorted((root, *root.rglob("*")), reverse=True):
        with contextlib.suppress(OSError):
            folder.rmdir()

"""What fontc-runtime costs on a Cortex-M0, from a real cross build."""

import os
import re
import shutil
import subprocess
from collections.abc import Mapping
from pathlib import Path

from . import common

TARGET = "thumbv6m-none-eabi"
WORK = common.ROOT / "target" / "cross"
USES = {
    "draw_qff": "QFF, `draw_text`",
    "style_qff": "QFF, embedded-graphics",
    "draw_qof": "QOF, `draw_text`",
    "style_qof": "QOF, embedded-graphics",
}


def output(*command: str | Path, env: Mapping[str, str] | None = None) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, env=env).stdout


def cross_compiler() -> tuple[dict[str, str], list[str]]:
    """The variables and Cargo options that build for the target, without rustup if need be."""
    if Path(output("rustc", "--print", "target-libdir", "--target", TARGET).strip()).exists():
        return {}, []
    usr = WORK / "toolchain" / "usr"
    if not usr.exists():
        unpack_debians_rust(usr.parent)
    libraries = f"{usr}/lib/{output('gcc', '-dumpmachine').strip()}:{usr}/lib"
    variables = {"RUSTC": f"{usr}/bin/rustc", "RUSTC_BOOTSTRAP": "1", "LD_LIBRARY_PATH": libraries}
    return variables, ["-Zbuild-std=core"]


def unpack_debians_rust(folder: Path) -> None:
    """It comes with the source of `core`. Installing it would conflict with rustup."""
    folder.mkdir(parents=True, exist_ok=True)
    packages = ["rustc-web", "rust-web-src"]
    for package in packages:
        needs = re.findall(r"Depends: (\S+)", output("apt-cache", "depends", package))
        packages += [n for n in needs if re.match("libstd-rust|libllvm", n) and n not in packages]
    subprocess.run(["apt-get", "download", "-qq", *packages], cwd=folder, check=True)
    for archive in folder.glob("*.deb"):
        output("dpkg", "-x", archive, folder)
    sources = folder / "usr/lib/rustlib/src/rust"
    sources.parent.mkdir(parents=True, exist_ok=True)
    sources.unlink(missing_ok=True)
    sources.symlink_to(next(folder.glob("usr/src/rustc-*")))


def deepest_stack(listing: str, entry: str) -> int:
    """The largest sum of frames along any chain of calls in a disassembly."""
    bodies = dict(re.findall(r"^\w+ <(.+)>:\n((?:.+\n)*)", listing, re.MULTILINE))

    def depth(name: str, callers: tuple[str, ...]) -> int:
        assert name not in callers, f"{name} is recursive"
        body = bodies[name]
        assert not re.search(r"\tblx\t|\tadd\tsp, r", body), f"cannot follow {name}"
        pushed = sum(4 * len(each.split(",")) for each in re.findall(r"\tpush\t{(.*)}", body))
        reserved = sum(map(int, re.findall(r"\tsub\tsp, #(\d+)", body)))
        callees = set(re.findall(r"\tb[a-z.]*\t\w+ <([^+\n]+)>", body)) - {name}
        return pushed + reserved + max((depth(c, (*callers, name)) for c in callees), default=0)

    return depth(entry, ())


def report() -> bool:
    if not shutil.which("arm-none-eabi-ld"):
        raise SystemExit("run build-scripts/install-tools --all")
    variables, options = cross_compiler()
    manifest = common.ROOT / "build-scripts/bare-metal/Cargo.toml"
    build = ["cargo", "build", "--quiet", "--release", "--target", TARGET, *options]
    output(*build, "--manifest-path", manifest, "--target-dir", WORK, env=os.environ | variables)
    rows = []
    for entry, name in USES.items():
        image, library = WORK / f"{entry}.elf", WORK / TARGET / "release/libbare_metal.a"
        link = ["arm-none-eabi-ld", "--gc-sections", "-z", "noexecstack", "-e", entry, "-u", entry]
        output(*link, library, "-o", image)
        code, data, zeroed = map(int, output("arm-none-eabi-size", image).split()[6:9])
        stack = deepest_stack(output("arm-none-eabi-objdump", "-d", image), entry)
        rows.append([name, f"{code + data:,}", f"{stack:,}", f"{data + zeroed:,}"])
    common.print_table(["Use", "Flash", "Stack", "Static RAM"], rows)
    return all(row[-1] == "0" for row in rows)

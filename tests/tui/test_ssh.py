"""This test drops a real connection to an sshd of its own on a loopback port."""

import getpass
import os
import shutil
import socket
import subprocess
import time

import pytest

from tests.terminal import SATTUI, Terminal
from tests.tui.driving import EXAMPLES

SSHD = shutil.which("sshd", path=os.environ["PATH"] + ":/usr/sbin")
pytestmark = pytest.mark.skipif(
    not (SSHD and shutil.which("ssh")), reason="OpenSSH is not installed"
)


@pytest.fixture
def login(tmp_path):
    if os.geteuid() == 0 and not os.path.isdir("/run/sshd"):  # noqa: PTH112
        pytest.skip("as root, sshd needs the folder /run/sshd")
    for name in ("host", "user"):
        subprocess.run(
            ["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", tmp_path / name], check=True
        )
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    (tmp_path / "known").write_text(f"[127.0.0.1]:{port} {(tmp_path / 'host.pub').read_text()}")
    (tmp_path / "config").write_text(
        f"ListenAddress 127.0.0.1:{port}\nHostKey {tmp_path}/host\nPidFile none\nStrictModes no\n"
        f"AuthorizedKeysFile {tmp_path}/user.pub\nAuthenticationMethods publickey\nUsePAM yes\n"
    )
    command = [SSHD, "-D", "-e", "-f", tmp_path / "config"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as server:
        try:
            assert "Server listening" in (said := server.stderr.readline()), said

            def run(words):
                home = f"XDG_STATE_HOME={tmp_path} XDG_CONFIG_HOME={tmp_path} LC_ALL=C.UTF-8"
                return Terminal(
                    "ssh", "-t", "-F", "none", "-p", port, "-i", tmp_path / "user",
                    "-o", f"UserKnownHostsFile={tmp_path}/known", "-o", "IdentitiesOnly=yes",
                    f"{getpass.getuser()}@127.0.0.1",
                    f"echo $$ > {tmp_path}/pid; exec env {home} {SATTUI} {words}",
                )  # fmt: skip

            yield run
        finally:
            server.terminate()


def test_a_run_resumes_after_the_client_is_killed(login, tmp_path):
    with login(EXAMPLES / "exercise.cnf") as terminal:
        terminal.expect("Clauses")
        terminal.press("c", "conflict in C12", "go on.")
        terminal.settle(0.2)
        before = terminal.text
        terminal.process.kill()
    pid, deadline = (tmp_path / "pid").read_text().strip(), time.monotonic() + 30
    while (
        subprocess.run(["ps", "-o", "stat=", "-p", pid], capture_output=True).stdout[:1] not in b"Z"
    ):
        assert time.monotonic() < deadline, "sattui outlived its connection"
        time.sleep(0.05)
    with login("--resume") as terminal:
        terminal.until(lambda: terminal.text == before, before)

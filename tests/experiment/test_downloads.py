"""Entries with `url` and `sha256`, against a server of the test's own."""

import gzip
import hashlib
import os
import shutil
import socket
import ssl
import subprocess
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest
import requests

from girthbench.cli import main
from girthbench.compose import make_config
from girthbench.errors import InputError, NoNetworkError
from girthbench.experiment.planning.downloads import missing_downloads
from girthbench.experiment.run import plan_run
from tests.experiment.running import rows_of

TRIANGLE = b"a b 1\nb c 2\nc a 4\n"
SHA256 = hashlib.sha256(TRIANGLE).hexdigest()


@pytest.fixture(autouse=True)
def _own_cache_and_only_loopback(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("GIRTHBENCH_DATA", "cache")
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    get = requests.get

    def get_from_loopback(url, **options):
        assert url.startswith(("http://127.0.0.1:", "https://127.0.0.1:"))
        return get(url, **options)

    monkeypatch.setattr(requests, "get", get_from_loopback)


@contextmanager
def serving(tls=None):
    """Its address, and the paths that were asked of it. Under /encoded/, it says Content-Encoding: gzip."""
    Path("web/encoded").mkdir(parents=True)
    Path("web/my graph.txt").write_bytes(TRIANGLE)
    asked = []

    class Handler(SimpleHTTPRequestHandler):
        def log_request(self, *_):
            asked.append(self.path)

        def end_headers(self):
            if self.path.startswith("/encoded/"):
                self.send_header("Content-Encoding", "gzip")
            super().end_headers()

    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=Path("web").absolute())) as httpd:
        if tls:
            httpd.socket = tls.wrap_socket(httpd.socket, server_side=True)
        threading.Thread(target=httpd.serve_forever, args=(0.01,), daemon=True).start()
        yield f"{'https' if tls else 'http'}://127.0.0.1:{httpd.server_port}", asked
        httpd.shutdown()


@pytest.fixture
def server():
    with serving() as started:
        yield started


def config_with(*entries):
    return make_config({"files": [{"sha256": SHA256} | entry for entry in entries]})


def test_a_file_is_downloaded_once_and_the_log_names_no_cache_folder(server, tmp_path):
    address, asked = server
    words = ["run", f"files={{url:{address}/my%20graph.txt,sha256:{SHA256}}}", "algorithms=textbook"]
    assert main([*words, "dry_run=true"]) == 0
    assert asked == []
    for _ in range(2):
        assert main([*words, "out=out", "report=false"]) == 0
    assert asked == ["/my%20graph.txt"]
    assert Path("cache/my graph.txt").read_bytes() == TRIANGLE
    assert [(row["family"], row["girth"]) for row in rows_of(tmp_path)] == [("my graph.txt", 7)]
    assert not any(f"{tmp_path}/cache" in log.read_text() for log in Path("out/log").iterdir())


@pytest.mark.parametrize(
    ("name", "sha256", "message"),
    [("my%20graph.txt", "ab" * 32, f"has the SHA-256 {SHA256}"), ("gone.txt", SHA256, "answered 404")],
)
def test_a_bad_download_is_not_kept(server, name, sha256, message):
    with pytest.raises(InputError, match=message) as refusal:
        plan_run(config_with({"url": f"{server[0]}/{name}", "sha256": sha256}))
    assert not isinstance(refusal.value, NoNetworkError)
    assert list(Path("cache").iterdir()) == []


@pytest.mark.parametrize(("umask", "mode"), [(0o022, 0o644), (0o002, 0o664)])
def test_others_can_read_a_download_as_the_umask_allows(server, umask, mode):
    before = os.umask(umask)
    try:
        plan_run(config_with({"url": f"{server[0]}/my%20graph.txt"}))
    finally:
        os.umask(before)
    assert Path("cache/my graph.txt").stat().st_mode & 0o777 == mode


def test_a_stored_gz_stays_compressed_and_a_file_compressed_on_the_way_does_not(server):
    zipped = gzip.compress(TRIANGLE)
    meant = {"stored.txt.gz": zipped, "plain.txt": TRIANGLE}
    for name, content in meant.items():
        Path("web/encoded", name).write_bytes(zipped)
        entry = {"url": f"{server[0]}/encoded/{name}", "sha256": hashlib.sha256(content).hexdigest()}
        assert len(plan_run(config_with(entry))[1]) == 1
    assert {path.name: path.read_bytes() for path in Path("cache").iterdir()} == meant


@pytest.mark.skipif(not shutil.which("openssl"), reason="openssl makes the server's certificate")
def test_a_refused_certificate_is_named_and_the_advice_works(monkeypatch):
    request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout key -out certificate"
    subject = "-subj /CN=127.0.0.1 -addext subjectAltName=IP:127.0.0.1"
    subprocess.run(["openssl", *request.split(), *subject.split()], check=True, capture_output=True)
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain("certificate", "key")
    with serving(tls) as (address, _):
        config = config_with({"url": f"{address}/my%20graph.txt"})
        with pytest.raises(InputError, match=r"was refused \(self.signed.*REQUESTS_CA_BUNDLE") as refusal:
            plan_run(config)
        assert not isinstance(refusal.value, NoNetworkError)
        monkeypatch.setenv("REQUESTS_CA_BUNDLE", "certificate")
        assert len(plan_run(config)[1]) == 1


def test_without_a_network_the_message_says_which_file_to_put_where(tmp_path):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        address = f"http://127.0.0.1:{closed.getsockname()[1]}"
        config = config_with({"url": f"{address}/a.txt"}, {"url": f"{address}/b.txt"})
        with pytest.raises(NoNetworkError, match="cannot be reached") as refusal:
            plan_run(config)
        for words in (f"Put these files in {tmp_path}/cache", f"a.txt  from {address}/a.txt", "b.txt  from"):
            assert words in str(refusal.value)

        Path("cache/a.txt").write_bytes(TRIANGLE)
        Path("cache/b.txt").write_bytes(TRIANGLE[:-6])
    with pytest.raises(InputError, match=r"b\.txt has the SHA-256"):
        plan_run(config)
    Path("cache/b.txt").write_bytes(TRIANGLE)
    assert len(plan_run(config)[1]) == 2


@pytest.mark.parametrize(
    ("entries", "message"),
    [
        ([{"url": "http://127.0.0.1:1/a.txt", "sha256": None}], "needs `sha256`"),
        ([{"url": "http://127.0.0.1:1/"}], "ends in a file name"),
        ([{"url": "graphs/a.txt"}], "starts with http"),
        ([{"url": "http://127.0.0.1:1/a/g"}, {"url": "http://127.0.0.1:1/b/g", "sha256": "f" * 64}], "both"),
    ],
)
def test_a_faulty_entry_is_refused(entries, message):
    with pytest.raises(InputError, match=message):
        missing_downloads(config_with(*entries))


def test_only_a_real_run_that_names_the_experiment_downloads(capsys):
    assert main(["run", "experiment=real", "dry_run=true"]) == 0
    assert "would first download" in capsys.readouterr().err
    assert main(["run", "experiment=real", "--cfg", "job", "--resolve"]) == 0
    assert main(["run", "-m", "experiment=glob(real)"]) == 2
    assert "real is left out" in capsys.readouterr().err
    assert list(Path().iterdir()) == []


@pytest.mark.skipif("GIRTHBENCH_INSTANCES" not in os.environ, reason="GIRTHBENCH_INSTANCES is not set")
def test_the_real_instances_have_their_hashes():
    config = make_config({"experiment": "real"})
    downloads = missing_downloads(config)
    assert len(downloads) == 17
    for download in downloads:
        data = Path(os.environ["GIRTHBENCH_INSTANCES"], download.path.name).read_bytes()
        assert hashlib.sha256(data).hexdigest() == download.sha256

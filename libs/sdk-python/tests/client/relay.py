"""A server in front of the stack, which notes each request and can spoil the next few."""

from http.client import HTTPConnection
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace

LOSE_ANSWER = "lose the answer"


class Relay(ThreadingHTTPServer):
    def __init__(self, target):
        super().__init__(("127.0.0.1", 0), Handler)
        self.target = target
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.requests = []
        self.faults = []
        self.after_request = lambda: None

    def spoil(self, *faults):
        """Each is LOSE_ANSWER, or the status, headers and body to answer with instead."""
        self.requests.clear()
        self.faults.extend(faults)


class Handler(BaseHTTPRequestHandler):
    def handle_any(self):
        relay = self.server
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        relay.requests.append(SimpleNamespace(path=self.path, headers=self.headers))
        fault = relay.faults.pop(0) if relay.faults else None
        status, headers, answer = fault if isinstance(fault, tuple) else self.forward(body)
        relay.after_request()
        if fault == LOSE_ANSWER:
            return
        self.send_response(status)
        for name, value in {**headers, "Content-Length": len(answer)}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(answer)

    def forward(self, body):
        target, own = self.server.target, self.server.url
        connection = HTTPConnection(target.removeprefix("http://"))
        try:
            connection.request(self.command, self.path, body, dict(self.headers))
            response = connection.getresponse()
            # So that an instance_url leads through the relay too.
            return response.status, {}, response.read().replace(target.encode(), own.encode())
        finally:
            connection.close()

    do_GET = do_POST = do_PUT = do_DELETE = handle_any

    def log_message(self, *_):
        pass

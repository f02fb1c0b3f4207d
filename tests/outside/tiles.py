"""A tile server on loopback, which notes what it is asked for."""
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

TILE = b'<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"><path d="M1 1H255V255H1Z" fill="#cde"/></svg>'


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        self.send_response(200 if self.server.has_tiles else 404)
        self.send_header("Content-Type", "image/svg+xml")
        self.send_header("Cache-Control", "no-store")
        self.end_headers()
        self.wfile.write(TILE if self.server.has_tiles else b"")

    def log_message(self, *_):
        pass


class TileServer(ThreadingHTTPServer):
    request_queue_size = 64

    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.asked = []
        self.has_tiles = True
        self.address = f"http://127.0.0.1:{self.server_port}/{{z}}/{{x}}/{{y}}.png"
        threading.Thread(target=self.serve_forever, daemon=True).start()

    def __exit__(self, *_):
        self.shutdown()
        self.server_close()

"""Receive Newsweave's webhooks, and print each genuine event as a line of JSON.

Usage: WEBHOOK_SECRET=whsec_... python webhook_receiver.py PORT
"""

import argparse
import json
import os
from collections import deque

import uvicorn
from standardwebhooks import Webhook, WebhookVerificationError
from starlette.applications import Starlette
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route


def receiver(secret: str) -> Starlette:
    webhook = Webhook(secret)
    # Delivery is at least once. A real receiver stores these ids with what it did about them.
    handled: deque[str] = deque(maxlen=10_000)

    async def receive(request: Request) -> Response:
        try:
            # The signature is of the bytes as they came, so verify before parsing.
            message = webhook.verify(await request.body(), dict(request.headers))
        except WebhookVerificationError:
            return Response(status_code=401)
        if message["type"] == "verdict.updated" and request.headers["webhook-id"] not in handled:
            print(json.dumps(message["data"]), flush=True)
            handled.append(request.headers["webhook-id"])
        return Response(status_code=204)

    return Starlette(routes=[Route("/", receive, methods=["POST"])])


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Receive Newsweave's webhooks on 127.0.0.1.")
    parser.add_argument("port", type=int)
    port = parser.parse_args().port
    if not (secret := os.environ.get("WEBHOOK_SECRET")):
        parser.error("set WEBHOOK_SECRET to the secret that createWebhook returned")
    uvicorn.run(receiver(secret), host="127.0.0.1", port=port, access_log=False)

import asyncio
import signal

from core.termination import until_terminated


def test_a_signal_that_comes_during_a_finaliser_still_stops_the_work():
    wound_up = []

    class Session:
        def __del__(self):
            signal.raise_signal(signal.SIGTERM)

    async def work():
        try:
            Session()
            await asyncio.sleep(10)
        except asyncio.CancelledError:
            wound_up.append(True)
            raise

    assert asyncio.run(until_terminated(work())) == signal.SIGTERM
    assert wound_up

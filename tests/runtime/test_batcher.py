import asyncio

import pytest

from core.errors import Refusal, unavailable
from workflows.runtime.batcher import Batcher


def run(serve, scenario, most=10, patience=60):
    async def main():
        return await scenario(Batcher(serve, most, patience))

    return asyncio.run(main())


def test_those_who_come_during_a_call_share_the_next_and_never_get_its_stale_answer():
    calls, began, release = [], asyncio.Event(), asyncio.Event()

    async def serve(items):
        calls.append(items)
        number = len(calls)
        began.set()
        await release.wait()
        return [(item, number) for item in items]

    async def scenario(grouper):
        first = grouper.ask("a")
        await began.wait()
        later = [grouper.ask(item) for item in "abc"]
        release.set()
        return await asyncio.gather(first, *later)

    assert run(serve, scenario, most=2) == [("a", 1), ("a", 2), ("b", 2), ("c", 3)]


def test_a_call_that_hangs_does_not_hold_up_the_next():
    began, never = asyncio.Event(), asyncio.Event()

    async def serve(items):
        began.set()
        if "stuck" in items:
            await never.wait()
        return items

    async def scenario(grouper):
        stuck = grouper.ask("stuck")
        await began.wait()
        return await grouper.ask("next"), stuck.done()

    assert run(serve, scenario, patience=0.01) == ("next", False)


def test_one_bad_item_or_one_caller_who_leaves_does_not_fail_the_others():
    async def serve(items):
        return [1 / item for item in items]

    async def scenario(grouper):
        one, zero, gone, two = map(grouper.ask, (1, 0, 4, 2))
        gone.cancel()
        with pytest.raises(ZeroDivisionError):
            await zero
        return await one, await two

    assert run(serve, scenario) == (1, 0.5)


def test_an_outage_is_told_to_the_whole_group_after_one_try():
    calls = []

    async def serve(items):
        calls.append(items)
        raise unavailable("Away.")

    async def scenario(grouper):
        return await asyncio.gather(*map(grouper.ask, "ab"), return_exceptions=True)

    assert [type(each) for each in run(serve, scenario)] == [Refusal, Refusal]
    assert calls == [["a", "b"]]


def test_with_two_calls_at_once_the_third_waits_for_either_of_them():
    calls, released = [], {"a": asyncio.Event(), "b": asyncio.Event()}

    async def serve(items):
        calls.append(items)
        if items[0] in released:
            await released[items[0]].wait()
        return items

    async def main():
        batcher, answers = Batcher(serve, 10, 60, at_once=2), []
        for item in "abcd":
            answers.append(batcher.ask(item))
            await asyncio.sleep(0.01)
        assert calls == [["a"], ["b"]]
        released["b"].set()
        assert await asyncio.gather(*answers[1:]) == list("bcd")
        released["a"].set()
        await answers[0]

    asyncio.run(main())
    assert calls == [["a"], ["b"], ["c", "d"]]

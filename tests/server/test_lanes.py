import asyncio
import threading

from grammar_server import lanes


async def test_slow_work_pauses_for_quick_work(monkeypatch):
    monkeypatch.setattr(lanes, "_LONGEST_PAUSE", 60)
    quick, slow, job = lanes.Lane("quick"), lanes.Lane("slow", slow=True), lanes.Job()
    begun, order = threading.Event(), []

    def hover():
        begun.set()
        while job.progress is None:
            threading.Event().wait(0.001)
        threading.Event().wait(0.05)
        order.append("hover")

    def parse():
        begun.wait()
        job.advance(1, 2)
        order.append("next column")

    await asyncio.gather(quick.run(hover), slow.run(parse, job))
    assert order == ["hover", "next column"]
    quick.close()
    slow.close()

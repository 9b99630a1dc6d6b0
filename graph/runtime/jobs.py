"""The job queue. A job is stored with the write that calls for it, and taken under a lease."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from datetime import timedelta
from uuid import uuid4

from core.jobs import Job, JobKind
from graph.runtime.store import Row, Runner, Transaction


async def enqueue(
    tx: Transaction, kinds: Iterable[JobKind], subjects: Collection[str], delay: float = 0
) -> None:
    """One job of each kind."""
    jobs = [{"id": uuid4().hex, "kind": kind.value} for kind in kinds]
    if jobs and subjects:
        tx.job_delays.add(delay)
        await tx.run(
            """
            UNWIND $jobs AS job
            CREATE (:Job {id: job.id, kind: job.kind, subjects: $subjects, attempts: 0,
                          createdAt: datetime(), dueAt: datetime() + $delay})
            """,
            jobs=jobs,
            subjects=sorted(subjects),
            delay=timedelta(seconds=delay),
        )


async def due(runner: Runner, kinds: Collection[JobKind]) -> list[Job]:
    """The first job of each kind that is due, the longest waiting first."""
    rows = await runner.run(
        """
        UNWIND $kinds AS kind
        CALL (kind) {
            MATCH (j:Job) WHERE j.kind = kind AND j.dueAt <= datetime()
            RETURN j ORDER BY j.kind, j.dueAt LIMIT 1
        }
        RETURN j {.id, .kind, .subjects, .attempts} AS job ORDER BY j.dueAt
        """,
        kinds=[kind.value for kind in kinds],
    )
    return _jobs_from(rows)


async def untried(runner: Runner, kinds: Collection[JobKind]) -> list[Job]:
    """The next job that nobody has tried, even if it is not yet due, to run it at once."""
    rows = await runner.run(
        """
        MATCH (j:Job) WHERE j.kind IN $kinds AND j.dueAt IS NOT NULL AND j.attempts = 0
        RETURN j {.id, .kind, .subjects, .attempts} AS job ORDER BY j.dueAt LIMIT 1
        """,
        kinds=[kind.value for kind in kinds],
    )
    return _jobs_from(rows)


async def running(runner: Runner, kinds: Collection[JobKind]) -> set[str]:
    """The ids of the jobs that a worker holds under a lease."""
    rows = await runner.run(
        """
        MATCH (j:Job)
        WHERE j.kind IN $kinds AND j.dueAt > datetime() AND j.attempts > 0 AND j.error IS NULL
        RETURN j.id AS id
        """,
        kinds=[kind.value for kind in kinds],
    )
    return {row["id"] for row in rows}


def _jobs_from(rows: Iterable[Row]) -> list[Job]:
    jobs = (row["job"] for row in rows if row["job"]["id"])
    return [Job(j["id"], JobKind(j["kind"]), tuple(j["subjects"]), j["attempts"]) for j in jobs]


async def take(tx: Transaction, job: Job, lease: float) -> bool:
    """Try to take the job. Of competing workers, the first to raise `attempts` gets it.

    A loser changes nothing, or a job that waits for its next round would seem to be running.
    """
    rows = await tx.run(
        """
        MATCH (j:Job {id: $id, kind: $kind})
        SET j.locked = true REMOVE j.locked
        WITH j WHERE j.attempts = $attempts
        SET j.attempts = $attempts + 1, j.dueAt = datetime() + $lease, j.error = null
        RETURN j.id
        """,
        id=job.id,
        kind=job.kind.value,
        attempts=job.attempts,
        lease=timedelta(seconds=lease),
    )
    return bool(rows)


async def absorb(tx: Transaction, job: Job, most: int) -> Job:
    """Move the subjects of other due jobs of its kind into a job that was just taken."""
    [row] = await tx.run(
        """
        MATCH (j:Job {id: $id, kind: $kind})
        WITH j, COLLECT {
            MATCH (other:Job) WHERE other.kind = $kind AND other.dueAt <= datetime()
              AND other.attempts = 0 AND size(other.subjects) <= $most
            RETURN other ORDER BY other.kind, other.dueAt LIMIT $most
        } AS others
        SET j.subjects = COLLECT {
            UNWIND [j] + others AS each UNWIND each.subjects AS subject RETURN DISTINCT subject
        }
        FOREACH (other IN others | DELETE other)
        RETURN j.subjects AS subjects
        """,
        id=job.id,
        kind=job.kind.value,
        most=most,
    )
    return replace(job, subjects=tuple(row["subjects"]))


async def save_subjects(tx: Transaction, job: Job) -> None:
    """Note that only the subjects that the job now has are left to do."""
    await tx.run(
        "MATCH (j:Job {id: $id, kind: $kind}) SET j.subjects = $subjects",
        id=job.id,
        kind=job.kind.value,
        subjects=job.subjects,
    )


async def split(tx: Transaction, job: Job, seconds: float, error: str) -> None:
    """Put two jobs with half of the subjects each in the place of one that has failed."""
    middle = len(job.subjects) // 2
    await tx.run(
        """
        MATCH (j:Job {id: $id, kind: $kind})
        FOREACH (half IN $halves |
            CREATE (:Job {id: half[0], kind: $kind, subjects: half[1], attempts: j.attempts,
                          createdAt: j.createdAt, dueAt: datetime() + $delay, error: $error})
        )
        DELETE j
        """,
        id=job.id,
        kind=job.kind.value,
        halves=[(uuid4().hex, half) for half in (job.subjects[:middle], job.subjects[middle:])],
        delay=timedelta(seconds=seconds),
        error=error,
    )


async def postpone(tx: Transaction, job: Job, seconds: float | None, error: str | None) -> None:
    """Retry the job later. With no `seconds`, give it up but keep it in the graph to be seen."""
    await tx.run(
        "MATCH (j:Job {id: $id, kind: $kind}) SET j.dueAt = datetime() + $delay, j.error = $error",
        id=job.id,
        kind=job.kind.value,
        delay=None if seconds is None else timedelta(seconds=seconds),
        error=error,
    )


async def hold(tx: Transaction, kind: JobKind, seconds: float) -> None:
    """Keep all waiting jobs of a kind back, since they would ask the same service."""
    await tx.run(
        """
        MATCH (j:Job) WHERE j.kind = $kind AND j.dueAt <= datetime()
        SET j.dueAt = datetime() + $delay
        """,
        kind=kind.value,
        delay=timedelta(seconds=seconds),
    )


async def finish(tx: Transaction, job: Job) -> None:
    await tx.run("MATCH (j:Job {id: $id, kind: $kind}) DELETE j", id=job.id, kind=job.kind.value)


async def repeat(tx: Transaction, job: Job, seconds: float) -> None:
    await tx.run(
        """
        MATCH (j:Job {id: $id, kind: $kind})
        SET j.dueAt = datetime() + $delay, j.attempts = 0, j.error = null
        """,
        id=job.id,
        kind=job.kind.value,
        delay=timedelta(seconds=seconds),
    )


async def cancel(tx: Transaction, kind: JobKind, subject: str) -> None:
    await tx.run(
        "MATCH (j:Job {kind: $kind}) WHERE j.subjects = [$subject] DELETE j",
        kind=kind.value,
        subject=subject,
    )


async def put_off(tx: Transaction, kind: JobKind, delay: float) -> None:
    """Queue a store-wide job in place of any that has not begun."""
    await tx.run("MATCH (j:Job) WHERE j.kind = $kind AND j.attempts = 0 DELETE j", kind=kind.value)
    await enqueue(tx, [kind], [kind.value], delay)


async def of_subject(runner: Runner, kind: JobKind, subject: str) -> Job | None:
    rows = await runner.run(
        """
        MATCH (j:Job) WHERE j.kind = $kind AND j.subjects = [$subject]
        RETURN j {.id, .kind, .subjects, .attempts} AS job
        """,
        kind=kind.value,
        subject=subject,
    )
    return next(iter(_jobs_from(rows)), None)


async def make_due(tx: Transaction, kinds: Collection[JobKind]) -> None:
    """Those that are running stay as they are."""
    await tx.run(
        """
        MATCH (j:Job) WHERE j.kind IN $kinds AND (j.attempts = 0 OR j.error IS NOT NULL)
        SET j.dueAt = datetime()
        """,
        kinds=[kind.value for kind in kinds],
    )
    tx.job_delays.add(0)


async def enqueue_once(tx: Transaction, kind: JobKind, delay: float) -> None:
    """Queue a store-wide job, unless one is due to start well after this transaction."""
    waiting = await tx.run(
        """
        MATCH (j:Job) WHERE j.kind = $kind AND j.dueAt > datetime() + $margin AND j.attempts = 0
        RETURN j.id LIMIT 1
        """,
        kind=kind.value,
        margin=timedelta(seconds=delay / 5),
    )
    if not waiting:
        await enqueue(tx, [kind], [kind.value], delay)


async def backlog(runner: Runner) -> tuple[int, float]:
    """How many jobs are due, and for how many seconds the oldest has been."""
    [row] = await runner.run(
        """
        MATCH (j:Job) WHERE j.dueAt <= datetime()
        RETURN count(j) AS due, datetime().epochMillis - min(j.dueAt).epochMillis AS lag
        """
    )
    return row["due"], (row["lag"] or 0) / 1000

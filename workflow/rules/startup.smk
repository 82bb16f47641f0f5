# Every effect that is not a job's: Snakemake's hooks, and what has to happen before them.
from sixway.research.pipeline import endings, startup

startup.keep_python_callable()
# Each job on a cluster reads this file too.
if workflow.is_main_process:
    WATCH, DUE = endings.watch(), []
    with as_a_command():
        startup.prepare(dry_run=workflow.output_settings.dryrun)

# In a job, `python` is the one that runs Snakemake, even where no program has that name. Rules give
# it -P, so that no file of the user's stands in for a module.
shell.prefix(
    "set -euo pipefail; export PATH={startup.BIN:q}:$PATH;"
    ' python() {{ {startup.PYTHON:q} "$@"; }}; '
)


onstart:
    # Snakemake 9.27's limit of 100 job starts a second leaves a timer behind for every job, which
    # wakes the scheduler each second. No local run reaches that limit, and a long one is slowed.
    limit = workflow.scheduling_settings.max_jobs_per_timespan
    if workflow.local_exec and limit and limit.max_jobs / limit.timespan >= 100:
        workflow.scheduler.job_rate_limiter = None
    # Refuse goods that do not fit before any job has written anything.
    from sixway.research.study.scenario import check_scenarios

    due = list(workflow.dag.needrun_jobs())
    names = {job.wildcards.get("scenario") for job in due} - {None}
    DUE.extend(output for job in due for output in job.output)
    with as_a_command():
        check_scenarios({name: STUDY[name] for name in names})
        startup.keep_users_files(DUE, [file for name in names for file in STUDY[name].files])
    WATCH.has_jobs = True


onsuccess:
    stamps.accept(DUE)
    WATCH.ending = None  # a job that was tried again has found room
    logger.info(f"The tables, figures and reports are in {Path.cwd() / 'reports'}")

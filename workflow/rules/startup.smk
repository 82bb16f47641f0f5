# Every effect that is not a job's: Snakemake's hooks, and what has to happen before them.
from sixway.pipeline import console
from sixway.pipeline import recovery
from sixway.pipeline import startup

startup.keep_python_callable()
# Each job on a cluster reads this file too.
if workflow.is_main_process and not workflow.output_settings.dryrun:
    with as_a_command():
        startup.recover()

# `figures` alone takes the results as they are, however old, so it leaves out the searches' rules.
REDRAW_ONLY = startup.is_only_target("figures") and all(
    Path("results", PAPER, name).exists() for name in SCENARIO_FILES
)

shell.prefix("set -euo pipefail; export PATH={startup.BIN:q}:$PATH; ")


onstart:
    logger.addFilter(console.without_sources)  # a dry run calls no hook, and so lists them
    # Snakemake 9.27's limit of 100 job starts a second leaves a timer behind for every job, which
    # wakes the scheduler each second. No local run reaches that limit, and a long one is slowed.
    limit = workflow.scheduling_settings.max_jobs_per_timespan
    if workflow.local_exec and limit and limit.max_jobs / limit.timespan >= 100:
        workflow.scheduler.job_rate_limiter = None
    # Refuse goods that do not fit before any job has written anything.
    from sixway.study.scenario import check_scenarios

    due = {job.wildcards.get("scenario") for job in workflow.dag.needrun_jobs()}
    with as_a_command():
        check_scenarios({name: STUDY[name] for name in due - {None}})


onsuccess:
    logger.info(f"The tables, figures and reports are in {Path.cwd() / 'reports'}")


onerror:
    recovery.distrust_batches()

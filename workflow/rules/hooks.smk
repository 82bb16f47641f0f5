# Every effect that is not a job's. Each job on a cluster reads this file too, and calls no hook.
USERS_FILES = [
    *(file for own in [*STUDY.scenarios.values(), *STUDY.instances.values()] for file in own.files),
    *filter(None, [OPERATION.orders, OPERATION.opening, OPERATION.rack]),
]

# Snakemake puts Python's path into commands without quotes, so leave an odd one to PATH.
if shlex.quote(sys.executable) != sys.executable:
    os.environ.update(PATH=os.pathsep.join([os.path.dirname(sys.executable), *os.get_exec_path()]))
    sys.executable = os.path.basename(sys.executable)

with as_a_command():
    if TARGETS == ["figures"]:
        check_results_at_hand()
    # Snakemake plans its jobs before it calls `onstart`, and by then it must see what is missing.
    if workflow.is_main_process and not (ARGUMENTS.dryrun or ARGUMENTS.report or ARGUMENTS.lint):
        FOLDER.enter(
            [*flatten(map(files_of, TARGETS)), *["results"] * (not REDRAW_ONLY)], USERS_FILES
        )


onstart:
    from sixway.research.study.scenario import check_scenarios  # slow to import

    due = list(workflow.dag.needrun_jobs())
    searched = {job.wildcards.scenario for job in due if job.name in ("search", "goods")}
    with as_a_command():
        if STUDY[PAPER].slots and any(job.name in FIGURES for job in due):
            raise InputError(
                "the paper's figures need a rack, but the config has a table of slots. Ask for "
                "the target compare, or for results/paper/table5.csv"
            )
        check_scenarios({name: STUDY[name] for name in searched})
        FOLDER.make_way((file for job in due for file in job.output), USERS_FILES)


onsuccess:
    logger.info(f"The tables, figures and reports are in {Path.cwd() / 'reports'}")

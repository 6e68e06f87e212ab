"""Where the work on a corpus is done: in this process, in others, or on a Dask cluster."""

from grammar_core.cli.executors.interface import Executor, Lost, Task
from grammar_core.cli.executors.options import executor_options, open_executor

__all__ = ["Executor", "Lost", "Task", "executor_options", "open_executor"]

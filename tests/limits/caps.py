"""What a child process may spend. CPU time is capped, since the clock depends on the load."""

import signal

MEGABYTES = 1024
SECONDS = 15


def capped(file_size=None, megabytes=MEGABYTES):
    import resource

    resource.setrlimit(resource.RLIMIT_DATA, (megabytes << 20, megabytes << 20))
    resource.setrlimit(resource.RLIMIT_CPU, (SECONDS, SECONDS))
    if file_size is not None:
        resource.setrlimit(resource.RLIMIT_FSIZE, (file_size, file_size))
    # A test run in the background inherits a deaf ear.
    signal.signal(signal.SIGINT, signal.SIG_DFL)

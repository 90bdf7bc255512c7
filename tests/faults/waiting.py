import time

# Only a bound on a failure: nothing waits this long when all is well.
PATIENCE_SECONDS = 90


def wait_until(is_so, what):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not is_so():
        assert time.monotonic() < deadline, f"Gave up waiting for {what}."
        time.sleep(0.05)
